#!/bin/sh
# Stands in for a second-order solver: solver.sh N, run in the level's folder.
set -e
test -f deck.in
awk -v n="$1" 'BEGIN {
  h = 1/n; e = h*h*(1 + h/8)
  print "x,u,w" > "u.csv"
  print "t mass energy entropy least" > "history.txt"
  for (i = 0; i <= n; i++) {
    x = i*h
    printf "%.17g,%.17g,%.17g\n", x, exp(-0.25)*sin(2*x) + e*cos(x), (i == 0 || i == n ? h/2 : h) > "u.csv"
    printf "%.17g\n", 2*x*x + e*(1 + x) > "bare.txt"
    printf "%.17g %.17g %.17g %.17g %.17g\n", x, 1/3, 2 - x/3, x/7, 0.1 + x/9 > "history.txt"
    printf "%.17g %.17g\n", x, 1/3 - x*1e-3 > "leak.txt"
  }
  for (i = 0; i < n; i++) printf "%.17g %.17g %.17g\n", (i + 0.5)*h, 3*(i + 0.5)*h + e, h > "cells.txt"
  printf "H1 error = %.17g\nlimited = %.17g\nfast = %.17g\ndrag = %.17g\nlift = %.17g\n", 0.7*h*(1 + h/8), 0.3*e, exp(-n/4), 5.5 + e, 1.25 - e
}'
