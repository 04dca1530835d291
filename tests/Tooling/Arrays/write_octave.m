% Saves the field of write_grids.py in each of Octave's formats, to CASE/N/out, among variables of other kinds.
for n = [4 8 16]
  x = 0.2:1/n:1.2; y = linspace(-0.5, 1.5, 2*n + 1)'; t = 0.7;
  [X, Y] = meshgrid(x, y);
  u = exp(-t)*sin(2*X + 1).*cos(3*Y) + X + 3/n^2;
  title = sprintf('two lines\n# name: u\n'); A = speye(3); D = eye(2); phase = [1i 2]; count = int32([1 2; 3 4]);
  list = {1, 'a', {u}}; many = struct('u', {1, 2}); f = @(s) s + t; edge = u > 0; none = []; gap = [1 NA Inf];
  sol = struct('grid', struct('x', x, 'y', y), 'u', cat(3, 0*u, u, 0*u, 0*u), 't', [0 0.7 0.8 0.9]);
  others = {'title', 'A', 'D', 'phase', 'count', 'list', 'many', 'edge', 'none', 'gap'};
  for format = {'text', 'v6', 'v7', 'v4', 'binary', 'hdf5', 'zip', 'ascii', 'csv', 'struct', 'single', 'table'}
    folder = sprintf('%s/%d', format{1}, n); mkdir(folder); out = [folder '/out'];
    switch format{1}
      case {'text', 'zip'}, save(['-' format{1}], out, others{:}, 'f', 'x', 'y', 't', 'u');
      case {'v6', 'v7'}, save(['-' format{1}], out, others{:}, 'x', 'y', 't', 'u');
      case 'ascii', save('-ascii', out, 'u');
      case 'csv', csvwrite(out, u);
      case 'struct', save(out, 'sol');
      case 'single', saved = struct('x', x, 'y', y, 'u', single(u)); save(out, '-struct', 'saved');
      case 'table', table = [X(:) Y(:) u(:)]; save(out, 'table');
      otherwise, save(['-' format{1}], out, 'x', 'y', 'u');
    end
  end
end
