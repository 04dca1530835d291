! Solves u_tt = u_xx on [0, 1] with fixed ends, by leapfrog. It reads wave.nml, and writes u.dat, in the working folder.
program wave
  implicit none
  integer, parameter :: dp = kind(1.0d0)
  real(dp), parameter :: pi = acos(-1.0_dp)
  real(dp), allocatable :: x(:), before(:), u(:), after(:)
  real(dp) :: end_time, courant
  integer :: cells, steps, step, i, file
  namelist /run/ cells, steps, end_time

  open (newunit=file, file='wave.nml', action='read')
  read (file, nml=run)
  close (file)

  x = [(real(i, dp)/cells, i = 0, cells)]
  courant = end_time/steps*cells
  before = sin(pi*x)

  ! The string starts at rest, so the first step is a Taylor step.
  u = before + courant**2/2*second_difference(before)
  do step = 2, steps
    after = 2*u - before + courant**2*second_difference(u)
    before = u
    u = after
  end do

  open (newunit=file, file='u.dat', action='write')
  write (file, '(a)') '# x u'
  write (file, '(2d25.16)') (x(i), u(i), i = 1, cells + 1)
  close (file)
  print '(a, d25.16)', 'midpoint =', u(cells/2 + 1)

contains

  pure function second_difference(v) result(d)
    real(dp), intent(in) :: v(:)
    real(dp) :: d(size(v))
    d = [0.0_dp, v(:size(v) - 2) - 2*v(2:size(v) - 1) + v(3:), 0.0_dp]
  end function second_difference
end program wave
