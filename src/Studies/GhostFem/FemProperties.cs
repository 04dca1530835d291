namespace Harness.Studies.GhostFem; static class FemProperties { public static void Define(Plan p){} }
