# Copy this to .github/workflows/verify.yml in your solver's repository. Set the repository variables HARNESS_REPOSITORY
# (owner/name) and HARNESS_COMMIT to the copy of the harness that you use.
name: verify
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.HARNESS_REPOSITORY }}
          ref: ${{ vars.HARNESS_COMMIT }}
          path: .harness
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Build the harness
        run: dotnet publish .harness/src/Cli --output "$RUNNER_TEMP/harness"
      # Every exit code but 0 fails the job, so an inconclusive study does too.
      - name: Check the solver
        run: '"$RUNNER_TEMP/harness/harness" check study.toml --out verification'
      - name: Show the summary
        if: ${{ !cancelled() && hashFiles('verification/summary.md') != '' }}
        run: cat verification/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: verification
          path: verification
