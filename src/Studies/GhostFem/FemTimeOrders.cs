namespace Harness.Studies.GhostFem; static class FemTimeOrders { public static void Define(Plan p){} }
