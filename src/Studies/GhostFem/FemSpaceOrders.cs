namespace Harness.Studies.GhostFem; static class FemSpaceOrders { public static void Define(Plan p){} }
