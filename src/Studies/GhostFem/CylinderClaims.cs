namespace Harness.Studies.GhostFem; static class CylinderClaims { public static void Define(Plan p){} }
