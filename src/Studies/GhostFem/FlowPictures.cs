namespace Harness.Studies.GhostFem; static class FlowPictures { public static void Define(Plan p){} }
