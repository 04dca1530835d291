! Solves u_t = u_xx on [0, 1] with insulated ends, by central differences and forward Euler.
! Usage: heat CELLS STEPS FIELD.csv HISTORY.csv
program heat
  implicit none
  integer, parameter :: dp = kind(1.0d0)
  real(dp), parameter :: end_time = 0.1_dp, pi = acos(-1.0_dp)
  character(*), parameter :: row = '(*(es24.16e3, :, ","))'
  character(4096) :: argument(4)
  real(dp), allocatable :: x(:), u(:)
  real(dp) :: h, dt
  integer :: cells, steps, done, i, file

  do i = 1, 4
    call get_command_argument(i, argument(i))
  end do
  read (argument(1), *) cells
  read (argument(2), *) steps
  h = 1.0_dp/cells
  dt = end_time/steps
  x = [((i - 0.5_dp)*h, i = 1, cells)]
  u = 1 + cos(pi*x)

  open (newunit=file, file=argument(4), action='write')
  write (file, '(a)') 't,mass,minimum'
  do done = 0, steps
    ! Mirrored ghost cells let no heat through the ends.
    if (done > 0) u = u + dt/h**2*([u(1), u(:cells - 1)] - 2*u + [u(2:), u(cells)])
    write (file, row) done*dt, h*sum(u), minval(u)
  end do
  close (file)

  open (newunit=file, file=argument(3), action='write')
  write (file, '(a)') 'x,u'
  do i = 1, cells
    write (file, row) x(i), u(i)
  end do
  close (file)

  print *, 'energy =', h*sum(u**2)
end program heat
