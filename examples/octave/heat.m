% Solves u_t = 0.3 Δu + f on [0, 1] x [0, 1.5], with given values on the boundary.
% Usage: octave heat.m N END_TIME FILE.mat
words = argv();
n = str2double(words{1});
end_time = str2double(words{2});
m = manufactured();

h = 1 / n;
dt = end_time / n;
x = 0:h:1;
y = 0:h:1.5;
[X, Y] = meshgrid(x, y);
inside = false(size(X));
inside(2:end - 1, 2:end - 1) = true;

second_difference = @(count) spdiags(ones(count, 1) * [1, -2, 1], -1:1, count, count) / h^2;
laplacian = kron(second_difference(numel(x)), speye(numel(y))) + kron(speye(numel(x)), second_difference(numel(y)));

% The rows of the boundary are those of the identity.
half_step = spdiags(inside(:) * 0.3 * dt / 2, 0, numel(X), numel(X)) * laplacian;
implicit = speye(numel(X)) - half_step;

u = m.exact_u(X, Y, 0, 0);
for step = 1:n
    t = step * dt;
    source = m.source_u(X, Y, 0, t - dt / 2);
    boundary = m.exact_u(X, Y, 0, t);
    right = u(:) + half_step * u(:) + dt * source(:);
    right(~inside) = boundary(~inside);
    u(:) = implicit \ right;
end

save("-v7", words{3}, "x", "y", "t", "u");
