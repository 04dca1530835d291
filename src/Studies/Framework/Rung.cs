// One level of a ladder, in all three norms. It is a tuple, so that a study can write it as (h, errors).
global using Rung = (double H, Harness.Verification.ErrorNorms Errors);
