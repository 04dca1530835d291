/* Solves u_t + u_x = 0 on the periodic unit interval, by finite volumes with limited slopes. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double end_time = 0.5, pi = 3.141592653589793;

/* An antiderivative of the initial data, sin^4(pi x), which touches zero. */
static double initial_mass(double x)
{
    return 3 * x / 8 - sin(2 * pi * x) / (4 * pi) + sin(4 * pi * x) / (32 * pi);
}

/* The monotonised central slope. */
static double slope(double left, double right)
{
    double central = (left + right) / 2;
    return left * right <= 0 ? 0 : copysign(fmin(fabs(central), 2 * fmin(fabs(left), fabs(right))), central);
}

/* flux[i] passes through the right face of cell i. */
static void step(double *u, double *flux, int n, double courant)
{
    for (int i = 0; i < n; i++)
        flux[i] = u[i] + (1 - courant) / 2 * slope(u[i] - u[(i + n - 1) % n], u[(i + 1) % n] - u[i]);
    for (int i = 0; i < n; i++)
        u[i] -= courant * (flux[i] - flux[(i + n - 1) % n]);
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fprintf(stderr, "usage: advection CELLS FIELD.csv HISTORY.csv\n");
        return 2;
    }

    int n = atoi(argv[1]), steps = 5 * n / 4;
    double h = 1.0 / n, dt = end_time / steps;
    double *u = malloc(n * sizeof *u), *flux = malloc(n * sizeof *flux);
    FILE *field = fopen(argv[2], "w"), *history = fopen(argv[3], "w");
    if (!u || !flux || !field || !history) {
        perror("advection");
        return 1;
    }

    for (int i = 0; i < n; i++)
        u[i] = (initial_mass((i + 1) * h) - initial_mass(i * h)) / h;

    fprintf(history, "t,mass,minimum\n");
    for (int done = 0; done <= steps; done++) {
        if (done > 0)
            step(u, flux, n, dt / h);
        double mass = 0, minimum = u[0];
        for (int i = 0; i < n; i++) {
            mass += h * u[i];
            minimum = fmin(minimum, u[i]);
        }
        fprintf(history, "%.17g,%.17g,%.17g\n", done * dt, mass, minimum);
    }

    fprintf(field, "x,u\n");
    for (int i = 0; i < n; i++)
        fprintf(field, "%.17g,%.17g\n", (i + 0.5) * h, u[i]);

    free(u);
    free(flux);
    return fclose(field) || fclose(history);
}
