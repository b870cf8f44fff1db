! The excess free energy f and energy u = gamma df/dgamma of the one-component plasma, per ion and in kT.
! docs/eos.md has the formulas, their ranges and their errors.
module ocp_eos
  implicit none
  private
  public :: stable, fluid, bcc

  double precision, parameter :: madelung = -0.895929255682d0, least_bcc = 139.04d0, most_fitted_fluid = 260.7d0

  double precision, parameter :: c(0:19) = [ &
    -9.5997587514d-04, 5.7788817140d-03, 3.1535659490d-03, -1.0932549621d-03, &
    3.5061174718d-03, 7.1708999220d-04, -7.5275901905d-04, 7.4579726783d-04, &
    -5.5992004659d-05, -4.0655419658d-04, -1.3012605965d-04, -6.6578216768d-05, &
    -5.9804710488d-05, -3.8319298214d-05, 3.2739578987d-05, 4.6542535197d-05, &
    1.4138199856d-05, 1.3071849189d-05, 1.0093978890d-05, -1.1711011008d-05]
  double precision, parameter :: a(12) = [ &
    6.0870747414d-02, 3.1559100668d-02, -8.5595758034d-03, 1.2587236897d-02, &
    1.2360179279d-02, 3.0497876014d-03, -3.0473958975d-03, -4.2200433162d-03, &
    -2.5509487797d-03, -8.8872376184d-05, 2.0351557445d-03, 3.4297277055d-03]

contains

  ! The state of lower f, which it names: 'fluid' or 'bcc'.
  pure subroutine stable(gamma, f, u, state)
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    character(len=5), intent(out) :: state
    double precision :: f_bcc, u_bcc

    call fluid(gamma, f, u)
    call bcc(gamma, f_bcc, u_bcc)
    state = 'fluid'
    if (f_bcc < f) then
      f = f_bcc
      u = u_bcc
      state = 'bcc'
    end if
  end subroutine

  ! Fitted up to gamma = 200. Far beyond, the thermal energy goes on as the power of gamma that it has reached.
  pure subroutine fluid(gamma, f, u)
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    double precision, parameter :: last = most_fitted_fluid, step = 1d-4
    double precision :: below, above, first, power, thermal

    if (gamma <= last) then
      call fitted_fluid(gamma, f, u)
      return
    end if
    call fitted_fluid(last*(1 - step), f, below)
    call fitted_fluid(last*(1 + step), f, above)
    call fitted_fluid(last, f, u)
    first = u - madelung*last
    power = ((above - below)/(2*step) - madelung*last)/first
    thermal = first*(gamma/last)**power
    f = f + madelung*(gamma - last) + (thermal - first)/power
    u = madelung*gamma + thermal
  end subroutine

  pure subroutine fitted_fluid(gamma, f, u)
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    double precision, parameter :: a1 = -0.907347d0, a2 = 0.62849d0, b1 = 4.5d-3, b2 = 170d0
    double precision, parameter :: a3 = -sqrt(3d0)/2 - a1/sqrt(a2)
    double precision :: s, r, angle, scale
    integer :: k

    s = sqrt(gamma)
    f = a1*(s*sqrt(a2 + gamma) - a2*asinh(s/sqrt(a2))) + 2*a3*(s - atan(s)) + b1*(gamma - b2*log(1 + gamma/b2))
    u = gamma*s*(a1/sqrt(gamma + a2) + a3/(gamma + 1)) + b1*gamma**2/(gamma + b2)

    r = gamma**(1d0/3)
    angle = acos((r - 1)/(r + 1))
    scale = gamma**2/(1 + gamma)**1.5d0
    do k = 0, ubound(c, 1)
      f = f + c(k)*scale*cos(k*angle)
      u = u + c(k)*scale*((2 - 1.5d0*gamma/(1 + gamma))*cos(k*angle) + k*sin(k*angle)*sqrt(r)/(3*(1 + r)))
    end do
  end subroutine

  ! Fitted from gamma = 160. Where no crystal can exist, f is huge, so that it is never the lower, and u is NaN.
  pure subroutine bcc(gamma, f, u)
    use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    integer :: k

    if (gamma < least_bcc) then
      f = huge(f)
      u = ieee_value(u, ieee_quiet_nan)
      return
    end if
    f = madelung*gamma + 1.5d0*log(gamma) - 1.1703801d0
    u = madelung*gamma + 1.5d0
    do k = 1, size(a)
      f = f - a(k)*(175/gamma)**k/k
      u = u + a(k)*(175/gamma)**k
    end do
  end subroutine
end module
