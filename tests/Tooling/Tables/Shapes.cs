namespace Harness.Tests.Tooling;

/// <summary>
/// One ladder in every shape that is read: errors of 0.37 (12 / N)² for N = 12, 24, 48 and 96, so the order is 2. A second
/// column, where there is one, is three times the first.
/// </summary>
internal static class Shapes
{
    public static readonly Dictionary<string, string> All = new()
    {
        ["csv"] = "N,error\n12,0.37\n24,0.0925\n48,0.023125\n96,0.00578125",
        ["semicolons"] = "N;L2;Linf\n12;0,37;1,11\n24;0,0925;0,2775\n48;0,023125;0,069375\n96;0,00578125;0,01734375",
        ["spaces"] = "  N   L2 error   rate\n 12  3.700e-01\n 24  9.250e-02   2.00\n 48  2.313e-02   2.00\n 96  5.781e-03   2.00",
        ["no names"] = "0.5 3.700e-01\n0.25 9.250e-02\n0.125 2.313e-02\n0.0625 5.781e-03",
        ["finest first"] = "N error\n96 5.781e-03\n48 2.313e-02\n24 9.250e-02\n12 3.700e-01",
        ["rates called p"] = "N L2 p H1 p\n12 0.37 1.11\n24 0.0925 2 0.2775 2\n48 0.02313 2 0.06938 2\n96 0.005781 2 0.01734 2",
        ["markdown"] = """
            | *N* | **‖e‖₂** | `L^∞` |
            |:-:|--:|--:|
            | 12 | 3.70×10⁻¹ | `1.11` |
            | 24 | 9.25 x 10^-2 | _0.2775_ |
            | 48 | 2.313·10<sup>−2</sup> | 6.938E−02 |
            | __96__ | **5.781e-3** | ***1.734e-2*** |
            """,
        ["markdown with bars"] = """
            | # cells in x | Nx | ||u - uh||_2 |
            |---|---|---|
            | few | 12 | 0.37 |
            | more | 24 | 0.0925 |
            | many | 48 | 0.02313 |
            | most | 96 | 0.005781 |
            """,
        ["latex"] = """
            \begin{table}[h]\centering
            \begin{tabular}{@{}l|cc@{}} \toprule
            $\Delta x$ & $\|u-u_h\|_{L^2}$ & order \\ \midrule
            $\frac{1}{12}$ & $3.70\cdot10^{-1}$ & -- \\[2pt]
            $\tfrac{1}{24}$ & \num{9.25e-2} & 2.00 \\ \cline{2-3}
            $1/48$ & $2.313\mathrm{e}{-2}$ & 2.00 \\ % checked
            \hline \textbf{1/96} & $\mathbf{5.781 \times 10^{-3}}$ & \textcolor{red}{2.00} \\ \bottomrule
            \end{tabular}
            """,
        ["latex on one line"] =
            @"$h$ & $E_\infty$ \\ $\pi/12$ & 0.37 \\ $\pi/24$ & 0.0925 \\ $\pi/48$ & 0.02313 \\ $\pi/96$ & 0.005781 \\",
        ["latex groups"] = """
            \multirow{2}{*}{$N$} & \multicolumn{2}{c|}{Roe} & \multicolumn{2}{c}{HLL} \\
             & error & order & error & order \\ \hline
            12 & 3.70(-1) & & 1.11(0) & \\
            24 & 9.25(-2) & 2.00 & 2.78(-1) & 2.00 \\
            48 & 2.31(-2) & 2.00 & 6.94(-2) & 2.00 \\
            96 & 5.78(-3) & 2.00 & 1.73(-2) & 2.00 \\
            """,
        ["bracketed powers"] = "h error\n2^-3 3.70(1)\n2^-4 9.25(0)\n2**-5 2.313(+0)\n2^(-6) 5.781(-1)",
        ["rates in brackets"] = "N error (rate)\n12 3.70e-1 (-)\n24 9.25e-2 (2.00)\n48 2.313e-2 ( 2.00)\n96 5.781e-3(2.00)",
        ["rates in cells"] = "N & error (order) \\\\\n12 & 0.37 \\\\\n24 & 0.0925 (2) \\\\\n48 & 0.02313 [2.0] \\\\\n"
            + "96 & 0.005781 (2.0) \\\\",
        ["uncertainties"] = "N error\n12 0.37 ± 0.002\n24 0.0925 ± 0.0004\n48 0.02313 +/- 1e-4\n96 0.005781±0.00003",
        ["per cents"] = "N error\n12 37 %\n24 9.25 %\n48 2.313%\n96 0.5781 %",
        ["mixed units"] = "dx error\n2 cm 0.37\n10 mm 0.0925\n5mm 0.02313\n2500 µm 0.005781",
        ["time steps"] = "| Δt | error |\n|-|-|\n| 2 min | 0.37 |\n| 60 s | 0.0925 |\n| 30 s | 0.02313 |\n| 15 s | 0.005781 |",
        ["resolution in km"] = "resolution,rmse\n100km,0.37\n50km,0.0925\n25km,0.02313\n12.5km,0.005781",
        ["resolution as a count"] = "resolution,rmse\n12,0.37\n24,0.0925\n48,0.02313\n96,0.005781",
        ["grids"] = "mesh error\n12 x 6 0.37\n24 x 12 0.0925\n48×24 0.02313\n96X48 0.005781",
        ["grids with a fixed side"] = "N,error\n12x12x2,0.37\n24x24x2,0.0925\n48x48x2,0.02313\n96x96x2,0.005781",
        ["cubes"] = "| cells | L₁ |\n|-|-|\n| 12³ | 0.37 |\n| 24³ | 0.0925 |\n| $48^3$ | 0.02313 |\n| 96^3 | 0.005781 |",
        ["thousands"] = "| Nx | error |\n|-|-|\n| 300 | 0.37 |\n| 600 | 0.0925 |\n| 1,200 | 0.02313 |\n| 2.4k | 0.005781 |",
        ["settings in cells"] = "| | error |\n|-|-|\n| h = 0.4 | 0.37 |\n| h = 0.2 | 0.0925 |\n| h = 0.1 | 0.02313 |\n"
            + "| h = 0.05 | 0.005781 |",
        ["box"] = """
            ┌────┬──────────┐
            │  N │    error │
            ├────┼──────────┤
            │ 12 │     0.37 │
            │ 24 │   0.0925 │
            │ 48 │  0.02313 │
            │ 96 │ 0.005781 │
            └────┴──────────┘
            """,
        ["bars between groups"] = "N | L2 rate | H1 rate\n12 | 0.37 - | 1.11 -\n24 | 0.0925 2.0 | 0.2775 2.0\n"
            + "48 | 0.02313 2.0 | 0.06938 2.0\n96 | 0.005781 2.0 | 0.01734 2.0",
        ["html"] = "<tr><th>N</th><th>error</th></tr>\n<tr><td>12</td><td>0.37</td></tr>\n"
            + "<tr><td>24</td><td>0.0925</td></tr>\n<tr><td>48</td><td>0.02313</td></tr>\n"
            + "<tr><td>96</td><td><b>0.005781</b></td></tr>",
        ["pandas"] = """
                      h  L2 error  rate
            0  0.083333  0.370000   NaN
            1  0.041667  0.092500   2.0
            2  0.020833  0.023125   2.0
            3  0.010417  0.005781   2.0
            """,
        ["pandas index"] = "          L2      Linf\nN\n12  0.370000  1.110000\n24  0.092500  0.277500\n"
            + "48  0.023125  0.069375\n96  0.005781  0.017344",
        ["numpy"] = "[[5.000e-01 3.700e-01]\n [2.500e-01 9.250e-02]\n [1.250e-01 2.313e-02]\n [6.250e-02 5.781e-03]]",
        ["numpy repr"] = "array([[1.200e+01, 3.700e-01],\n       [2.400e+01, 9.250e-02],\n       [4.800e+01, 2.313e-02],\n"
            + "       [9.600e+01, 5.781e-03]])",
        ["pairs"] = "[(0.4, 0.37), (0.2, 0.0925), (0.1, 0.02313), (0.05, 0.005781)]",
        ["two rows"] = "[0.4 0.2 0.1 0.05]\n[0.37 0.0925 0.02313 0.005781]",
        ["lists"] = "errors: [np.float64(0.37), np.float64(0.0925),\n  np.float64(0.02313), np.float64(0.005781)]\n"
            + "trials = 4\nN = array([12, 24, 48, 96])",
        ["bare lists"] = "dt: 0.4, 0.2, 0.1, 0.05\nL2 error = 0.37 0.0925 0.02313 0.005781",
        ["dictionary"] = "{'h': [0.4, 0.2, 0.1, 0.05], 'err': [0.37, 0.0925, 0.02313, 0.005781]}",
        ["octave vectors"] = "h =\n\n   0.400   0.200   0.100   0.050\n\nerr =\n\n   1.0e-03 *\n\n"
            + "   0.370000   0.092500   0.023125   0.005781",
        ["transposed"] = "h 1/12 1/24 1/48 1/96\nL2 error 0.37 0.0925 0.02313 0.005781\norder 2.00 2.00 2.00\n"
            + "max error 1.11 0.2775 0.06938 0.01734",
        ["transposed markdown"] = "| N | 12 | 24 | 48 | 96 |\n|-|-|-|-|-|\n| error | 0.37 | 0.0925 | 0.02313 | 0.005781 |\n"
            + "| rate | - | 2 | 2 | 2 |",
        ["transposed under settings"] = "| norm | N=12 | N=24 | N=48 | N=96 |\n|-|-|-|-|-|\n"
            + "| L1 | 0.37 | 0.0925 | 0.02313 | 0.005781 |\n| L2 | 1.11 | 0.2775 | 0.06938 | 0.01734 |",
        ["log"] = "N = 12, error: 0.37\nN = 24, error: 0.0925, rate = 2\nN = 48, error: 0.02313, rate = 2\n"
            + "N = 96, error: 0.005781, rate = 2",
        ["log without marks"] = "N 12 error 0.37\nN 24 error 0.0925\nN 48 error 0.02313\nN 96 error 0.005781",
        ["log in sentences"] = "Error for h = 0.4 is 0.37.\nError for h = 0.2 is 0.0925.\nError for h = 0.1 is 0.02313.\n"
            + "Error for h = 0.05 is 0.005781.",
        ["log with one label"] = "N=12 0.37\nN=24 0.0925\nN=48 0.02313\nN=96 0.005781",
        ["log over lines"] = Levels("--- Mesh {0}x{0} ---\nu: L2 = {1}\np: L2 = {2}\ntook 3.2 s"),
        ["log with the level last"] = Levels("||e|| = {1}\nDone with n={0}"),
        ["log with iterations"] = Levels("Solving with N = {0}\n it=1 residual=0.5\n it=2 residual=1e-9\nmax error = {1}"),
        ["log with a logger"] = Levels("2031-04-05 10:11:12,345 - study - INFO - nx={0} \e[32merr={1}\e[0m"),
        ["log of dictionaries"] = Levels("{{'N': {0}, 'l2': {1}}}"),
        ["header for each level"] = Levels("N error\n{0} {1}"),
        ["quoted"] = "> ```\n> N error\n" + Levels("> {0} {1}") + "\n> ```",
        ["deal.II"] = "DEAL::N L2\n" + Levels("DEAL::{0} {1}"),
        ["ranks"] = "[0] N L2\n" + Levels("[0] {0} {1}"),
        ["timestamps"] = "[10:11:12] N L2\n" + Levels("[10:11:13] {0} {1}"),
        ["arrows"] = Levels("{0} -> {1}"),
        ["in comments"] = "# N L2\n" + Levels("# {0} {1}"),
        ["fractions of a symbol"] = "mesh size,error\nh,0.37\nh/2,0.0925\nh/4,0.02313\nh/8,0.005781",
        ["siunitx"] = "{$h$} & {err} \\tabularnewline\n\\SI{8}{\\milli\\metre} & 0.37 ✅\\\\\n4 mm & 0.0925 \\\\\n"
            + "2 mm & 0.02313 \\\\\n1 mm & 0.005781",
        ["names of two words"] = "N curl error rate\n" + Levels("{0} {1} 2.00"),
        ["data frame"] = " Row │ N      L2       H1\n     │ Int64  Float64  Float64\n─────┼───\n"
            + "" + Levels("   1 │ {0}  {1}  {2}"),
        ["julia vectors"] = "julia> Ns\n4-element Vector{Int64}:\n" + Levels(" {0}")
            + "\n\njulia> errs\n4-element Vector{Float64}:\n" + Levels(" {1}"),
        ["methods by their order"] = "N_values,2nd order error,high-order error\n" + Levels("{0},{1},{2}"),
        ["R matrix"] = "     [,1] [,2]\n" + Levels("[1,] {0} {1}"),
        ["inverse spacings"] = "$h^{-1}$ & err \\\\\n" + Levels("{0} & {1} \\\\"),
        ["transposed latex"] = "$h$ & 1/12 & 1/24 & 1/48 & 1/96 \\\\\nerror & 0.37 & 0.0925 & 0.02313 & 0.005781 \\\\\n"
            + "rate & NaN & 2 & 2 & 2",
        ["powers from zero"] = "1/h error\n12 3.70(2)\n24 9.25(1)\n48 2.313(1)\n96 5.781(0)",
        ["a time in words"] = "N,error,wall\n" + Levels("{0},{1},2m 5s"),
        ["pandas with two indices"] = "       error\nk N\n1 12  0.37\n  24  0.0925\n  48  0.02313\n  96  0.005781",
        ["pandas json"] = """{"N":{"0":12,"1":24,"2":48,"3":96},"error":{"0":0.37,"1":0.0925,"2":0.02313,"3":0.005781}}""",
        ["tecplot"] = "VARIABLES = \"N\", \"error\"\nZONE I=4\n12 0.37 24\n0.0925\n48, 0.02313, 96, 0.005781",
        ["json"] = Levels("{{\"N\": {0}, \"errors\": {{\"L2\": {1}}}}}"),
    };

    private static string Levels(string format) => string.Join('\n', new[] { 12, 24, 48, 96 }.Select(n =>
        string.Format(null, format, n, $"{53.28 / (n * n):0.000e+00}", $"{159.84 / (n * n):0.000e+00}")));
}
