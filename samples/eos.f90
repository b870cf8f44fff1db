! The equation of state of the one-component plasma: plain, screened or mixed, with melting and transport.
! Written by `ocp eos --emit fortran`, version 0.3.0. It needs nothing but Fortran 2008.
!
!   type(ocp_values) :: row
!   row = ocp_eos_at(100d0, kappa=1d0)
!   row = ocp_eos_at(250d0, charges=[6d0, 8d0], fractions=[0.3d0, 0.7d0], state='bcc')
!   gamma = ocp_melting(2d0)
!   call fluid(gamma, f, u)    ! likewise bcc, and ocp_stable(gamma, f, u, state): equal charges, no screening
!
! u and f are excess parts per ion in kT, the pressure is in nkT, and cv and the entropy are in k. f lacks the ideal
! entropy of mixing. The sound speed is in a w_p, diffusion in a^2 w_p, and viscosity in m n a^2 w_p. A mixture's gamma
! is <Z^(5/3)> gamma_e. A value is NaN where it does not exist. `ocp eos` gives the errors.
module ocp_eos
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  implicit none
  private
  public :: ocp_values, ocp_eos_at, ocp_melting, ocp_stable, fluid, bcc

  type :: ocp_values
    ! 'fluid', 'bcc' or 'fcc'. It is 'none' for input out of range: kappa is fitted to 5, and for a mixture to 1.
    character(len=5) :: state
    logical :: extrapolated
    double precision :: u, f, pressure, cv, entropy, u_pair, pressure_pair, compressibility, compressibility_pair
    double precision :: sound_speed, diffusion, viscosity
    ! The i-th derivative of f by ln gamma and the j-th by kappa, for i + j up to 3. Those by kappa need screening.
    double precision :: derivatives(0:3, 0:3)
  end type

  ! Without screening.
  double precision, parameter :: fluid_terms(*) = [ &
    -0.0009414098227521415d0, 0.005825837644848047d0, 0.0031855650816775263d0, -0.001060387935958856d0, &
    0.0035248277264356047d0, 0.0007319044687351757d0, -0.0007475021733260282d0, 0.0007473929661568981d0, &
    -5.730900922979563d-05, -0.00040996507383767397d0, -0.0001320278950243524d0, -6.879432223282792d-05, &
    -6.0570931671258904d-05, -3.8248582987671644d-05, 3.281207483591713d-05, 4.709841864669347d-05, &
    1.4455326863958214d-05, 1.3164953970620065d-05, 1.0232864608187328d-05, -1.1778943971436149d-05]
  double precision, parameter :: bcc_terms(*) = [ &
    0.06087074741169433d0, 0.031559100684711704d0, -0.008559575824135083d0, 0.01258723686842926d0, &
    0.012360179295541446d0, 0.003049787638238301d0, -0.003047395873392953d0, -0.004220043318413226d0, &
    -0.00255094880315124d0, -8.887240680646486d-05, 0.002035155721899814d0, 0.0034297277025593753d0]
  double precision, parameter :: fluid_range(2) = [0.01d0, 240d0], bcc_range(2) = [160d0, 2000d0]
  double precision, parameter :: plain_madelung = -0.8959292556817654d0, fluid_madelung = -0.895929255682d0
  double precision, parameter :: harmonic = -1.1703800718144914d0

  ! Of gamma times the stiffness: no crystal lasts below the first, and the fluid's series ends at the second.
  double precision, parameter :: least_crystal = 139.04000000000002d0, most_fluid = 260.70000000000005d0

  ! With screening: Chebyshev series of the lattice energy and the phonons, and 8 terms in kappa for each in gamma.
  double precision, parameter :: madelung_bcc(*) = [ &
    -1.8072945843740724d0, -0.8185880552888795d0, 0.07702265669976813d0, -0.012747914956263652d0, &
    0.002408469160440997d0, -0.0004770972039565143d0, 9.640710138449047d-05, -1.9660119807339666d-05, &
    4.027279135446997d-06, -8.268734756875488d-07, 1.6998133647602523d-07, -3.496694685983807d-08, &
    7.195816918975799d-09, -1.4811451713196868d-09, 3.049100621269785d-10, -6.277368047809753d-11, &
    1.2925150857672989d-11, -2.6610256625679075d-12, 5.487814895587123d-13, -1.1302131455381564d-13]
  double precision, parameter :: madelung_fcc(*) = [ &
    -1.807314274432076d0, -0.8185905726459537d0, 0.07705052313718175d0, -0.012771682315804899d0, &
    0.002421296334094484d0, -0.0004825415677646868d0, 9.839048611761225d-05, -2.0310069821483444d-05, &
    4.2244502584693254d-06, -8.833074692972701d-07, 1.8542298604464373d-07, -3.904464423554744d-08, &
    8.242325719382752d-09, -1.7435493452563269d-09, 3.694558105699708d-10, -7.839808566541463d-11, &
    1.665698267177396d-11, -3.542212013377243d-12, 7.551826808290899d-13, -1.608257408068255d-13]
  double precision, parameter :: harmonic_bcc(*) = [ &
    -4.19006430862383d0, -3.742034005137134d0, -0.5899253965758227d0, 0.11082004896036332d0, &
    -0.01813258687310703d0, 0.002853417256628941d0, -0.0005122348850982311d0, 7.67681343662249d-05, &
    -6.042787712649511d-05, -3.8301777977199675d-05, -6.63844085839092d-06, 2.895647535699053d-06, &
    5.649821527680288d-06, 3.5386706212607626d-06, 1.49123824129074d-07, -8.427040481511869d-08]
  double precision, parameter :: harmonic_fcc(*) = [ &
    -4.087188560956378d0, -3.66472916792588d0, -0.579063525289611d0, 0.1073264450836797d0, &
    -0.017791971521750428d0, 0.002893783134781982d0, -0.0005619507859355323d0, 0.00011422748214548603d0, &
    -9.707786511980248d-06, -6.222893208137163d-06, 3.456721887099725d-06, -7.169513883787485d-07, &
    -1.4154151332550644d-07, 2.1777028511665226d-07, -1.6583330774151242d-07, 1.2067819268372497d-07]
  double precision, parameter :: screened_fluid(*) = [ &
    0.6779482810454067d0, 0.04397858637178029d0, -0.4905733358979754d0, 0.15300037412696216d0, &
    -0.005553647386176452d0, -0.0003446247513900197d0, -0.000997267056409017d0, 9.504193127764135d-05, &
    0.03924043881270752d0, 0.7162713743683453d0, -0.6211767142530118d0, 0.11479766528407569d0, &
    0.013651063583933006d0, -0.00810749278274467d0, 0.0036104038056044147d0, -0.0011608917000429d0, &
    -0.14309089234294728d0, -0.06614067786776776d0, -0.001940602083874299d0, -0.004953763368133122d0, &
    -0.0076513678449759625d0, 0.003014229321246449d0, 0.00040673970000597694d0, -0.00010439937499147556d0, &
    -0.12428962228447597d0, -0.023024440374704285d0, -0.06306934542823715d0, 0.0009004110421795322d0, &
    0.0037100821640737836d0, -0.0023331638868388477d0, 0.00039900826322487317d0, 7.964328102981778d-05, &
    0.06326249125758002d0, -0.060125398430846876d0, 0.015060302953950923d0, -0.018929046090732017d0, &
    -0.0019930981410181754d0, 0.0006294023932257468d0, 0.0003517291557208389d0, -9.843073051113595d-05, &
    0.006677403455209029d0, 0.03839165843873164d0, 0.007587210035920905d0, 0.0028269191709801313d0, &
    -0.002642874056253467d0, -0.0016126820781017564d0, -0.00018344830868240788d0, 0.00014166115571032122d0, &
    -0.010293624296113309d0, 0.002145166961974937d0, 0.004716434699081705d0, 0.009049115429228873d0, &
    0.00018241952294668716d0, 0.000254437799909865d0, 6.800856232745613d-05, -0.00023389196277155813d0, &
    -0.004255292168835729d0, -0.003907107504374696d0, -0.00519564326785071d0, -0.0012647549420360122d0, &
    0.0014346401368719888d0, 0.0008159010002486925d0, 0.0001097978562471951d0, -6.726722748543578d-05, &
    0.0008989868963847458d0, -0.002499089405145249d0, -0.001966471530929074d0, -0.0012763601856063665d0, &
    -0.0008813950007165739d0, -0.0001591869458162221d0, 0.0002125564407145402d0, 0.00013933928277636357d0, &
    0.003452819164541389d0, -0.0012464732482417348d0, 0.0035364435212920666d0, -0.0005766963214163827d0, &
    -0.0006513290645625788d0, -0.00020211309973465778d0, -6.788984099100772d-05, -1.8878005402301417d-05, &
    0.00025834644158595894d0, -0.0009616354822992988d0, 0.0006877401837686131d0, 0.0005202586715825181d0, &
    0.00048166428415719883d0, 9.839350279962015d-05, -4.1975619320067686d-05, -2.8383261699425262d-05, &
    -9.349167744143013d-05, 0.00035517537401137466d0, -0.0004878803657523775d0, -4.54135152003022d-05, &
    0.0001068620655304939d0, 9.095102949146739d-05, 4.4684677800628294d-05, 1.5312435347629662d-05, &
    -0.0005174780857698044d0, 0.0003683444119446692d0, -0.0006457640592384972d0, -6.342251218929917d-05, &
    -7.013299096139129d-05, -4.295089736971611d-05, 3.920228208970113d-06, 8.616154833943977d-06, &
    0.00015718817395144876d0, 0.00019852031123195017d0, 0.0003231612799180228d0, -5.376694838307097d-05, &
    -0.00013665150941211904d0, -6.250718661571262d-05, -1.4187503298377883d-05, -7.184395112108453d-07]
  double precision, parameter :: screened_bcc(*) = [ &
    -0.05943507831045112d0, -0.13667993954947544d0, 0.0009327813525222951d0, -0.028628805924492053d0, &
    0.0007248348301005551d0, -0.0014954136451265968d0, -0.000965483241094887d0, 0.00010334680581948473d0, &
    0.10300651836489524d0, 0.039493312915875815d0, 0.052575349771388294d0, 0.005700378113764346d0, &
    0.0016652990545570733d0, 0.001250198092830349d0, 0.0003421659882197587d0, 7.47034224293977d-05, &
    -0.061526950509270165d0, -0.03621143026213926d0, 0.0006361161512426436d0, 0.0009662673376020748d0, &
    0.00019172105531724948d0, 9.603293069892989d-05, 2.5211997855218284d-05, 5.438638272155234d-06, &
    0.007160112055258034d0, -0.008778744606449944d0, -4.916386808360661d-06, 0.0005570147551060772d0, &
    1.3692305149350211d-05, -3.976009133603023d-05, -9.775066029535386d-06, -7.952636118205533d-07, &
    0.008863979233210997d0, -0.001025569931973106d0, 0.0004140821651262441d0, 0.0002839876538172192d0, &
    -7.617264603555364d-07, -2.4057109909591777d-05, -5.735582333867862d-06, -5.242367934264746d-07, &
    0.0031121211014669917d0, -2.2126279640770953d-06, 0.0002506461806143012d0, 0.00011570476070474239d0, &
    -2.1848891595644666d-07, -9.00161671282158d-06, -2.1000444684068818d-06, -1.8539558099155695d-07]
  double precision, parameter :: screened_fcc(*) = [ &
    0.007300459663255355d0, -0.023653932099864786d0, -0.0696023000062594d0, -0.007522164294671774d0, &
    -0.0035847189967591867d0, -0.007968727144308138d0, 0.0013269595536168474d0, -0.00035827600076730504d0, &
    0.007917839130259957d0, 0.0065982516566028245d0, -0.0023985297071305047d0, 0.012207888943598996d0, &
    0.00559905895209882d0, -0.0011279963878735603d0, 0.0005655479691033902d0, 0.0007103245096847008d0, &
    -0.002229053139743529d0, -0.002181030101428708d0, -0.0003700233281647347d0, 0.003823313323358775d0, &
    0.0018795087206497025d0, -0.00020836636371454202d0, 3.319684768183301d-05, 0.00015911579439891428d0, &
    -0.00022499277113142638d0, -0.0024689032780640325d0, -0.0006141371337286497d0, 0.0008535547605123125d0, &
    0.000519154890033135d0, -2.3152292793263767d-05, -8.939803905028436d-06, 3.116029052205938d-05, &
    0.00041281361162648356d0, -0.0010723282625395613d0, -0.000305114555553246d0, 0.00016988263951038334d0, &
    0.00013521964215687009d0, 1.5285733054925282d-06, -4.3666630796941745d-06, 6.060535127832071d-06, &
    0.00021786727155880673d0, -0.00036289324339253923d0, -0.00010922087624899829d0, 3.259786935297698d-05, &
    3.448674776344106d-05, 1.9491644576918646d-06, -1.301663435064358d-06, 1.2072029671456525d-06]

  ! Mixing. Each product of moments has its four orders, and then a coefficient for each function of gamma.
  double precision, parameter :: mixing_fluid(*) = [ &
    2d0, 0d0, 0d0, 0d0, &
    -0.07411631930823295d0, -0.03453746560867605d0, -0.05255728156529952d0, 0.06357689459445376d0, &
    0.019664247801656685d0, -0.013096167380627754d0, 3.226261935266634d-05, 0.0032511231207526157d0, &
    -9.117470053147649d-05, -0.0005862482007575443d0, -5.148674345234062d-05, 5.8567141788611766d-05, &
    3d0, 0d0, 0d0, 0d0, &
    0.06231421654881233d0, -0.03332635110410876d0, -0.010483207471214163d0, 0.0008964952424310159d0, &
    -0.0023809608255133384d0, -0.0014102618319001895d0, 0.00012853441425677534d0, 0.0002530181558803672d0, &
    5.053558963181473d-05, -7.728505928221024d-06, 0d0, 0d0, &
    4d0, 0d0, 0d0, 0d0, &
    -0.013517936004247392d0, 0.001962173465454483d0, 0.0030351862364290353d0, 0.0012259403267342746d0, &
    5.839820865900667d-05, -0.0001865122531160218d0, -6.096997882794879d-05, 2.2610894618331467d-06, &
    0d0, 0d0, 0d0, 0d0, &
    2d0, 2d0, 0d0, 0d0, &
    0.06225329023034993d0, -0.03187412680235566d0, -0.02408277262049085d0, -0.0005756015365258532d0, &
    0.0030616954273835766d0, 0.0008130107338981484d0, -2.274382004861747d-05, -5.154119171247369d-05, &
    0d0, 0d0, 0d0, 0d0, &
    5d0, 0d0, 0d0, 0d0, &
    0.003450834152369314d0, -0.004874410394757104d0, -0.002896431332375835d0, -0.00014045709908137868d0, &
    0.0002935060143345683d0, 9.11568708819902d-05, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    3d0, 2d0, 0d0, 0d0, &
    0.025288976399850255d0, 0.006984821165362786d0, 0.001315477649892496d0, -0.00021856029180333068d0, &
    -0.00024259255452468935d0, -7.382328094638049d-05, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    6d0, 0d0, 0d0, 0d0, &
    -0.0008379191359860326d0, -0.0012081799126668297d0, -0.0005460549572294d0, 1.2829071747742213d-05, &
    0d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    4d0, 2d0, 0d0, 0d0, &
    0.0016997571394826193d0, 0.00034811627896840544d0, 3.6483365488743846d-05, 8.204133215520823d-06, &
    0d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    3d0, 3d0, 0d0, 0d0, &
    0.010816725706491372d0, 0.0023614926325444675d0, 0.00020409852555946294d0, -0.00013320415006418807d0, &
    0d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    2d0, 2d0, 2d0, 0d0, &
    -0.006470333084657545d0, -0.002100865301783072d0, -0.0005231694051388426d0, 7.864396016489093d-05, &
    0d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0]
  double precision, parameter :: mixing_bcc(*) = [ &
    2d0, 0d0, 0d0, 0d0, &
    -0.08969343290912446d0, -0.26176743980717543d0, -0.433461511710861d0, -2.191830377248371d0, &
    9.342583017827655d0, 0d0, 0d0, 0d0, &
    3d0, 0d0, 0d0, 0d0, &
    0.02213837939539543d0, 0.14443123875572703d0, 0.6665476472764932d0, -0.9350753663694836d0, &
    -2.2087036612107456d0, 0d0, 0d0, 0d0, &
    4d0, 0d0, 0d0, 0d0, &
    -0.012197761222746368d0, -0.060510466997381836d0, -0.23385654883738075d0, -0.5148519010406505d0, &
    1.263312082777245d0, 0d0, 0d0, 0d0, &
    2d0, 2d0, 0d0, 0d0, &
    -0.2807006987326213d0, -1.0825714939762032d0, -2.839356626354985d0, -11.15187073357548d0, &
    7.706869105480322d0, -52.13727557323496d0, 0d0, 0d0, &
    5d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0.13989468540946234d0, 0.6574542931438445d0, &
    -0.5296610450078812d0, 0d0, 0d0, 0d0, &
    3d0, 2d0, 0d0, 0d0, &
    0d0, 0d0, 3.2328178311749522d0, 14.325683363038058d0, &
    -8.94465623303787d0, 36.17122858287564d0, 0d0, 0d0, &
    6d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0.005221114965002939d0, 0.05132252044539875d0, &
    -0.5354411648831185d0, 0d0, 0d0, 0d0, &
    4d0, 2d0, 0d0, 0d0, &
    0d0, 0d0, -0.37621330323317786d0, -1.290313781315189d0, &
    -24.188944711547343d0, -5.1679206412590375d0, -0.4578205601561494d0, 0d0, &
    3d0, 3d0, 0d0, 0d0, &
    0d0, 0d0, -0.8016489600419151d0, -2.459543206413629d0, &
    5.425850662641057d0, 1.4551456509161154d0, 0.5287706045537998d0, 0d0, &
    2d0, 2d0, 2d0, 0d0, &
    0d0, 0d0, -15.120281704566734d0, -29.703972635425988d0, &
    140.12632658004824d0, 245.5000898173788d0, 54.575705150683476d0, 0d0, &
    7d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    -0.3873861391691749d0, 0d0, 0d0, 0d0, &
    5d0, 2d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    14.743052169843793d0, -0.9252586715610196d0, 2.032273672933062d0, 0d0, &
    4d0, 3d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    19.87054424491884d0, 2.2813042197349964d0, 2.4425424160406393d0, 0d0, &
    3d0, 2d0, 2d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    -331.7418943287923d0, -57.81631930845398d0, 23.38018430258686d0, 0d0, &
    8d0, 0d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    -1.1553972903743572d0, 0d0, 0d0, 0d0, &
    6d0, 2d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    9.360395203958385d0, -0.12617775337529602d0, 0.2371423202787339d0, 0.49090454840908154d0, &
    5d0, 3d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    9.988611251609472d0, 1.2227466175195587d0, 0.5093221505137021d0, 0.5211300756806895d0, &
    4d0, 4d0, 0d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    3.73583371733464d0, 0.4171140103360704d0, 0.4359038706102543d0, 0.5214615283014081d0, &
    4d0, 2d0, 2d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    -300.1769358997559d0, -46.61463660031044d0, -5.245996244218632d0, 0.8222871439030683d0, &
    3d0, 3d0, 2d0, 0d0, &
    0d0, 0d0, 0d0, 0d0, &
    40.44953194119217d0, 7.281012148737766d0, 0.6431504944773596d0, 0.9857506856063797d0, &
    2d0, 2d0, 2d0, 2d0, &
    0d0, 0d0, 0d0, 0d0, &
    -2646.8488044943915d0, 497.07304781537897d0, 403.06435246887736d0, 143.85143283339974d0]

  ! The least and the largest gamma, and the largest ratio of the charges without and with traces.
  double precision, parameter :: mixed_fluid_range(4) = [0.1d0, 240d0, 1.4d0, 1.6666666666666667d0]
  double precision, parameter :: mixed_bcc_range(4) = [180d0, 2000d0, 1.4d0, 1.6666666666666667d0]
  double precision, parameter :: ordering = 15d0

  ! ln D and ln eta: 5 terms in kappa for each of 9 in ln gamma.
  double precision, parameter :: diffusion_terms(*) = [ &
    -2.575117597397102d0, -0.029072159393646827d0, -0.026481422520499603d0, 0.003441380532783782d0, &
    -0.002521265049900005d0, -3.818127914423311d0, -0.5232512007722777d0, -0.012393702191678922d0, &
    0.02031816072886817d0, -0.0005480692535843161d0, -0.20761432110725597d0, 0.035116132893342526d0, &
    -0.006389662510762799d0, 0.001982659297522421d0, -1.7368712726826905d-05, -0.2731170690849898d0, &
    -0.044028972529586666d0, 0.006663535266606092d0, 6.50182424177934d-05, -7.277016728470782d-06, &
    -0.05294311588716805d0, -0.03629334609911242d0, -0.0006745031681914602d0, 0.0002978163160368624d0, &
    -1.1381075202899478d-05, -0.0023045410165393907d0, -0.007430026167521274d0, -0.002015689961239667d0, &
    -3.686526206877549d-05, -4.3841409063083137d-07, -0.0016873737978104824d0, 0.003109507043000714d0, &
    3.061994552238646d-05, 2.632734241871434d-07, 0d0, -0.007530142548657679d0, &
    0.0004694330356739566d0, 4.2121467460909715d-05, 0d0, 0d0, &
    -0.001079640123251284d0, -6.702292799245626d-05, 0d0, 0d0, &
    0d0]
  double precision, parameter :: viscosity_terms(*) = [ &
    -1.3660956086267575d0, -0.06808222086338928d0, -0.027668977859759993d0, 0.0026400764030353784d0, &
    -0.000935938724659949d0, -1.0739974960937368d0, -0.5723018519907507d0, -0.006225022053489345d0, &
    -0.0025628320641299476d0, 0.0001122570122096129d0, 1.1763123529705632d0, 0.13808317911682624d0, &
    -0.015046421966386059d0, 0.0010142729744188545d0, -1.559525042463963d-05, 0.12823148395811612d0, &
    0.0708393014690479d0, -0.000938236822565788d0, 0.00010427522224556418d0, -2.3147805590135036d-06, &
    0.011940752206046434d0, 0.01333970045324848d0, 0.00035805809912134624d0, 1.343145181628143d-05, &
    1.5041688473058926d-07, 0.015999880546064764d0, 0.000833099386027688d0, 0.00014072033463072208d0, &
    -7.870226550877282d-06, 4.4080369960907895d-07, 0.0033172741588838295d0, -0.0003492033978388238d0, &
    -1.3044717742041801d-05, 5.27647363979889d-07, 0d0, 0.0008386380411430509d0, &
    -0.00012200550794732208d0, -1.134882595329905d-07, 0d0, 0d0, &
    -0.0004518070934052205d0, 7.636508347720293d-06, 0d0, 0d0, &
    0d0]

  ! A function of l = ln gamma and k = kappa with its Taylor coefficients: 1, l, k, ll, lk, kk, lll, llk, lkk, kkk.
  type :: jet
    double precision :: c(10) = 0
  end type
  integer, parameter :: by_gamma(10) = [0, 1, 0, 2, 1, 0, 3, 2, 1, 0], by_kappa(10) = [0, 0, 1, 0, 1, 2, 0, 1, 2, 3]

  ! Charges with their fractions by number, the coupling of each alone over the mean one, and the moments of Z/<Z> - 1.
  type :: blend
    double precision, allocatable :: z(:), x(:), alone(:)
    double precision :: moments(0:8), squared_mean, mean_square
  end type

  ! A free energy, which may not exist.
  type :: estimate
    type(jet) :: f
    logical :: exists = .false., extrapolated = .true.
  end type

  interface operator(+)
    module procedure plus, plus_number
  end interface
  interface operator(-)
    module procedure minus
  end interface
  interface operator(*)
    module procedure times, number_times
  end interface
  interface operator(/)
    module procedure over
  end interface
  interface operator(**)
    module procedure to_power
  end interface

contains

  ! The plasma at one coupling, by default in the state of lowest f. Fractions are by number, and default to equal ones.
  pure type(ocp_values) function ocp_eos_at(gamma, kappa, charges, fractions, state) result(row)
    double precision, intent(in) :: gamma
    double precision, intent(in), optional :: kappa, charges(:), fractions(:)
    character(len=*), intent(in), optional :: state
    character(len=5), parameter :: states(3) = ['fluid', 'bcc  ', 'fcc  ']
    integer, parameter :: factorial(0:3) = [1, 1, 2, 6]
    double precision :: nan, k, d(0:3, 0:3), background, adiabatic
    double precision, allocatable :: z(:), x(:)
    type(blend) :: ions
    type(estimate) :: best, other
    logical :: is_mixed
    integer :: i

    nan = ieee_value(gamma, ieee_quiet_nan)
    row = ocp_values('none', .true., nan, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan)
    k = 0
    if (present(kappa)) k = kappa
    allocate(z, source=[1d0])
    if (present(charges)) z = abs(charges)
    allocate(x, source=1 + 0*z)
    if (present(fractions)) x = fractions
    if (size(x) /= size(z)) return
    if (.not. (all(z > 0) .and. all(x >= 0) .and. sum(x) > 0)) return
    ions = blend_of(pack(z, x > 0), pack(x, x > 0))
    is_mixed = maxval(ions%z) > minval(ions%z)
    if (.not. (gamma >= 1d-30 .and. gamma <= 1d30 .and. k >= 0 .and. k <= merge(1, 5, is_mixed))) return

    do i = 1, 3
      if (present(state)) then
        if (state /= states(i)) cycle
      else if (i == 3 .and. (is_mixed .or. k < 1)) then
        cycle
      end if
      other = of_equal_charges(states(i), gamma, k)
      if (is_mixed .and. other%exists) other = with_mixing(other, states(i), gamma, k, ions)
      if (row%state == 'none' .or. (other%exists .and. (.not. best%exists .or. other%f%c(1) < best%f%c(1)))) then
        best = other
        row%state = states(i)
      end if
    end do
    row%extrapolated = best%extrapolated
    if (row%state == 'fluid' .and. ions%moments(2) <= 0.04d0) then
      row%diffusion = transport(diffusion_terms, gamma, k)
      row%viscosity = transport(viscosity_terms, gamma, k)
    end if
    if (.not. best%exists) return

    ! The pressure is (gamma d/dgamma - kappa d/dkappa) f/3, at a fixed screening length.
    d = nan
    do i = 1, 10
      d(by_gamma(i), by_kappa(i)) = best%f%c(i)*factorial(by_gamma(i))*factorial(by_kappa(i))
    end do
    row%f = d(0, 0)
    row%u = d(1, 0)
    row%cv = d(1, 0) - d(2, 0)
    row%entropy = row%u - row%f
    row%pressure = (d(1, 0) - k*d(0, 1))/3
    row%compressibility = 1 + row%pressure + (d(2, 0) + k*(d(0, 1) - 2*d(1, 1) + k*d(0, 2)))/9
    row%derivatives(:, 0) = d(:, 0)
    if (k <= 0) return
    row%derivatives = d
    background = 1.5d0*gamma*ions%squared_mean/k**2
    row%u_pair = row%u + background + gamma*k*ions%mean_square/2
    row%pressure_pair = row%pressure + background
    row%compressibility_pair = row%compressibility + 2*background
    adiabatic = row%compressibility_pair + (1 + row%pressure - (d(2, 0) - k*d(1, 1))/3)**2/(1.5d0 + row%cv)
    if (adiabatic >= 0) row%sound_speed = sqrt(adiabatic/(3*gamma*ions%squared_mean))
  end function

  ! The gamma at which equal charges freeze.
  pure double precision function ocp_melting(kappa) result(gamma)
    double precision, intent(in), optional :: kappa
    double precision :: low, high, k
    type(ocp_values) :: row
    integer :: halving

    k = 0
    if (present(kappa)) k = kappa
    gamma = ieee_value(k, ieee_quiet_nan)
    if (.not. (k >= 0 .and. k <= 5)) return
    low = least_crystal/value_of(stiffness(constant(k)))
    high = low*most_fluid/least_crystal
    do halving = 1, 45
      gamma = (low + high)/2
      row = ocp_eos_at(gamma, k)
      if (row%state == 'fluid') low = gamma
      if (row%state /= 'fluid') high = gamma
    end do
  end function

  ! The state of lower f, which it names: 'fluid' or 'bcc'.
  pure subroutine ocp_stable(gamma, f, u, state)
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    character(len=5), intent(out) :: state
    double precision :: f_bcc, u_bcc

    call fluid(gamma, f, u)
    call bcc(gamma, f_bcc, u_bcc)
    state = merge('bcc  ', 'fluid', f_bcc < f)
    if (f_bcc < f) u = u_bcc
    if (f_bcc < f) f = f_bcc
  end subroutine

  pure subroutine fluid(gamma, f, u)
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    type(jet) :: whole

    if (.not. abs(gamma) < 1d-30) whole = plain_fluid(gamma)
    f = whole%c(1)
    u = whole%c(2)
  end subroutine

  ! Where no crystal can exist, f is huge, so that it is never the lower, and u is NaN.
  pure subroutine bcc(gamma, f, u)
    double precision, intent(in) :: gamma
    double precision, intent(out) :: f, u
    type(estimate) :: found

    found = of_equal_charges('bcc', gamma, 0d0)
    f = merge(found%f%c(1), huge(f), found%exists)
    u = merge(found%f%c(2), ieee_value(u, ieee_quiet_nan), found%exists)
  end subroutine

  pure type(estimate) function of_equal_charges(state, gamma, kappa) result(found)
    character(len=*), intent(in) :: state
    double precision, intent(in) :: gamma, kappa
    type(jet) :: g, k, y, t, f, of_kappa(8)
    double precision :: y0, least, most

    g = coupling(gamma)
    k = screening(kappa)
    y = g*stiffness(k)
    y0 = value_of(y)
    if (state /= 'fluid' .and. y0 < least_crystal) return
    if (kappa <= 0 .and. state == 'fluid') then
      found = estimate(plain_fluid(gamma), .true., gamma < fluid_range(1) .or. gamma > fluid_range(2))
      return
    else if (kappa <= 0 .and. state == 'bcc') then
      f = plain_madelung*g + 1.5d0*logarithm(g) + harmonic + dot(bcc_terms, anharmonic_shapes(g, size(bcc_terms)))
      found = estimate(f, .true., gamma < bcc_range(1) .or. gamma > bcc_range(2))
      return
    end if
    if (state == 'fluid' .and. y0 > most_fluid .or. state == 'bcc' .and. kappa > 4 .and. y0 > 500) return

    t = k/(k + 4d0)
    of_kappa = 3d0*t*t*chebyshev(3.6d0*t + (-1d0), 8)
    if (state == 'fcc') of_kappa = [constant(1d0), of_kappa(1:7)]
    if (state == 'fluid') then
      t = 2d0*logarithm(3d0*g + 1d0)/logarithm((3*most_fluid)*stiffness(k)**(-1d0) + 1d0) + (-1d0)
      f = fitted_fluid(y) + levelled(g, k, (-1d0)*madelung(madelung_bcc, k)) &
        - levelled(y, constant(0d0), (-1d0)*madelung(madelung_bcc, constant(0d0))) &
        + (g/(g + 1d0))**2.5d0*double_series(screened_fluid, chebyshev(t, 14), of_kappa)
      found = estimate(f, .true., gamma < 0.05d0 .or. y0 > 200 + 2*kappa**2)
      return
    else if (state == 'bcc') then
      f = madelung(madelung_bcc, k)*g + series(harmonic_bcc, 0.4d0*k + (-1d0)) &
        + double_series(screened_bcc, anharmonic_shapes(y, 6), of_kappa)
    else
      f = madelung(madelung_fcc, k)*g + series(harmonic_fcc, 0.4d0*k + (-1d0)) &
        + double_series(screened_fcc, anharmonic_shapes(y, 6), of_kappa)
    end if
    f = f + 1.5d0*logarithm(g) + dot(bcc_terms, anharmonic_shapes(y, size(bcc_terms)))
    least = merge(160, merge(185, 170, kappa < 2.5d0), state == 'bcc')
    most = merge(400, 2000, state == 'bcc' .and. kappa > 4)
    found = estimate(f, .true., y0 < least .or. y0 > most)
  end function

  ! Far beyond freezing the thermal energy goes on as the power of gamma that it has reached.
  pure type(jet) function plain_fluid(gamma) result(f)
    double precision, intent(in) :: gamma
    type(jet) :: ratio
    double precision :: thermal, power

    f = fitted_fluid(coupling(min(gamma, most_fluid)))
    if (gamma <= most_fluid) return
    ratio = coupling(gamma/most_fluid)
    thermal = f%c(2) - fluid_madelung*most_fluid
    power = 1 - (f%c(2) - 2*f%c(4))/thermal
    f = (fluid_madelung*most_fluid)*(ratio + (-1d0)) + (thermal/power)*(ratio**power + (-1d0)) + f%c(1)
  end function

  ! Potekhin and Chabrier's form, or its series where that cancels, and our terms.
  pure type(jet) function fitted_fluid(g) result(f)
    type(jet), intent(in) :: g
    double precision, parameter :: a1 = -0.907347d0, a2 = 0.62849d0, b1 = 4.5d-3, b2 = 170d0
    double precision, parameter :: a3 = -sqrt(3d0)/2 - a1/sqrt(a2)
    type(jet) :: root, other

    root = g**0.5d0
    other = (g + a2)**0.5d0
    if (value_of(g) < 1d-5) then
      f = (b1/(2*b2))*g*g - g*root*((a1/(5*a2**1.5d0) + 0.4d0*a3)*g + 1/sqrt(3d0))
    else
      f = a1*(root*other - a2*logarithm((1/sqrt(a2))*(root + other))) + (2*a3)*(root - arctangent(root)) &
        + b1*(g - b2*logarithm((1/b2)*g + 1d0))
    end if
    f = f + dot(fluid_terms, fluid_shapes(g, size(fluid_terms)))
  end function

  ! Debye and Hueckel's f, levelled off so that it tends to -depth*gamma.
  pure type(jet) function levelled(g, k, depth) result(f)
    type(jet), intent(in) :: g, k, depth
    type(jet) :: most, room, q

    most = 0.5d0*(3d0*depth - k + (3d0*(3d0*depth - k)*(depth + k))**0.5d0)
    room = most*most - k*k
    q = (k*k + 3d0*g*room/(3d0*g + room))**0.5d0
    f = g*(q*q + q*k + k*k)/((-3d0)*(q + k))
  end function

  pure type(estimate) function with_mixing(plain, state, gamma, kappa, ions) result(found)
    type(estimate), intent(in) :: plain
    character(len=*), intent(in) :: state
    double precision, intent(in) :: gamma, kappa
    type(blend), intent(in) :: ions
    double precision :: span(4), last
    logical :: is_fitted, outside
    type(jet) :: added, k
    integer :: j

    span = merge(mixed_fluid_range, mixed_bcc_range, state == 'fluid')
    is_fitted = state /= 'fcc' .and. beyond(ions, span(4)) < 1d-4 .and. beyond(ions, span(3)) <= 0.06d0
    if (state == 'fluid' .and. is_fitted .and. gamma <= 1.1d0*span(2)) then
      added = coupling(gamma)
      added = ((1 - ions%mean_square**1.5d0)/sqrt(3d0))*(added/(added + 1d0))**1.5d0 &
        + in_moments(mixing_fluid, fluid_shapes(added, 12), ions)
      outside = gamma > span(2)
    else if (state == 'fluid') then
      added = published_fluid(gamma, ions)
      outside = any(gamma*ions%alone < fluid_range(1) .or. gamma*ions%alone > fluid_range(2))
    else if (is_fitted) then
      ! A colder crystal keeps the arrangement that it had where its species would begin to order.
      last = min(1.2d0*span(2), ordering/ions%moments(2))
      added = in_moments(mixing_bcc, coupling(min(gamma, last)/200)**[(dble(j), j = -3, 4)], ions)
      if (gamma > last) added = added%c(2)*(coupling(gamma/last) + (-1d0)) + added%c(1)
      outside = gamma < 0.95d0*span(1) .or. gamma > min(last, span(2))
    else if (beyond(ions, 4.5d0) > 0) then
      return
    else
      added = published_crystal(gamma, ions)
      outside = .false.
    end if

    ! Each ion's sphere has its own kappa.
    k = screening(kappa)
    do j = 1, merge(size(ions%z), 0, kappa > 0)
      added = added + (ions%x(j)*ions%alone(j))*coupling(gamma) &
        *(madelung(madelung_bcc, min((ions%z(j)/mean(ions, 1d0))**(1/3d0), 5d0)*k) - madelung(madelung_bcc, k))
    end do
    found = estimate(plain%f + added, .true., plain%extrapolated .or. outside)
  end function

  pure type(jet) function in_moments(table, shapes, ions) result(f)
    double precision, intent(in) :: table(:)
    type(jet), intent(in) :: shapes(:)
    type(blend), intent(in) :: ions
    double precision :: weights(size(shapes))
    integer :: i

    weights = 0
    do i = 0, size(table) - 1, 4 + size(shapes)
      weights = weights + product(ions%moments(nint(table(i + 1:i + 4))))*table(i + 5:i + 4 + size(shapes))
    end do
    f = dot(weights, shapes)
  end function

  ! Linear mixing, with the correction of Potekhin, Chabrier, Chugunov, DeWitt and Rogers (2009).
  pure type(jet) function published_fluid(gamma, ions) result(f)
    double precision, intent(in) :: gamma
    type(blend), intent(in) :: ions
    double precision :: spread, alpha, delta
    type(jet) :: x
    integer :: j

    f = dot(ions%x, [(plain_fluid(gamma*ions%alone(j)), j = 1, size(ions%z))]) - plain_fluid(gamma)
    spread = 1 + ions%moments(2)
    alpha = spread**(-0.2d0)
    if (alpha > 1 - 1d-12) return
    delta = 1 - mean(ions, 2d0)**1.5d0/(sqrt(mean(ions, 1d0))*mean(ions, 2.5d0))
    x = ((2.6d0*delta + 14*delta**3)/(1 - alpha))*coupling(gamma)**alpha
    f = f + (mean(ions, 2.5d0)*delta/sqrt(3d0))*coupling(gamma/mean(ions, 5/3d0))**1.5d0/(x + 1d0) &
      *((0.0117d0*spread**2)*x + 1d0)**(1 - 1.5d0/alpha)
  end function

  ! Linear mixing, with the correction of Ogata, Iyetomi, Ichimaru and Van Horn (1993).
  pure type(jet) function published_crystal(gamma, ions) result(f)
    double precision, intent(in) :: gamma
    type(blend), intent(in) :: ions
    double precision :: slope, r, s
    integer :: i, j

    slope = 0
    do j = 1, size(ions%z)
      do i = 1, size(ions%z)
        r = ions%z(j)/ions%z(i) - 1
        s = sqrt(ions%x(j)/(ions%x(i) + ions%x(j)))
        if (r > 0) slope = slope + ions%x(i)*ions%x(j)*ions%alone(i)*0.05d0*r*r/((1 + 0.64d0*r)*(1 + 0.5d0*r*r)) &
          /(1 + 27*r*s*(s - 0.3d0)*(s - 0.7d0)*(s - 1)/(1 + 0.1d0*r))
      end do
    end do
    f = slope*coupling(gamma) - (10.9d0*(mean(ions, -5/3d0)*mean(ions, 5/3d0) - 1))*coupling(gamma)**(-1d0) &
      + 1.5d0*sum(ions%x*log(ions%alone))
  end function

  pure double precision function transport(terms, gamma, kappa)
    double precision, intent(in) :: terms(:), gamma, kappa
    double precision :: most, s

    most = 200/value_of(stiffness(constant(kappa)))
    transport = ieee_value(gamma, ieee_quiet_nan)
    if (kappa > 3 .or. gamma < 1 .or. gamma > most) return
    s = 2*(sqrt(kappa**2 + 0.5d0) - sqrt(0.5d0))/(sqrt(9.5d0) - sqrt(0.5d0)) - 1
    transport = exp(value_of(double_series(terms, chebyshev(constant(2*log(gamma)/log(most) - 1), 9), &
      chebyshev(constant(s), 5))))
  end function

  ! Equal charges are merged.
  pure type(blend) function blend_of(z, x) result(ions)
    double precision, intent(in) :: z(:), x(:)
    logical :: is_first(size(z))
    integer :: k

    is_first = [(all(abs(z(:k - 1) - z(k)) > 0), k = 1, size(z))]
    allocate(ions%z, source=pack(z, is_first))
    allocate(ions%x, source=pack([(sum(x, abs(z - z(k)) <= 0), k = 1, size(z))], is_first)/sum(x))
    allocate(ions%alone, source=ions%z**(5/3d0)/mean(ions, 5/3d0))
    ions%moments = [1d0, 1d0, (sum(ions%x*(ions%z/mean(ions, 1d0) - 1)**k), k = 2, 8)]
    ions%squared_mean = mean(ions, 1d0)**(5/3d0)/mean(ions, 5/3d0)
    ions%mean_square = ions%squared_mean*(1 + ions%moments(2))
  end function

  pure double precision function mean(ions, power)
    type(blend), intent(in) :: ions
    double precision, intent(in) :: power
    mean = sum(ions%x*ions%z**power)
  end function

  ! The share of the ions whose charge is more than so many times the least.
  pure double precision function beyond(ions, ratio)
    type(blend), intent(in) :: ions
    double precision, intent(in) :: ratio
    beyond = sum(ions%x, ions%z > ratio*minval(ions%z)*(1 + 1d-9))
  end function

  ! The share of gamma that counts toward freezing.
  pure type(jet) function stiffness(k)
    type(jet), intent(in) :: k
    double precision :: e
    e = exp(-1.612d0*value_of(k))
    stiffness = (1.612d0*k + (1.612d0**2/2)*k*k + 1d0)*apply((-1.612d0)*k, e, e, e, e)
  end function

  pure type(jet) function madelung(terms, k)
    double precision, intent(in) :: terms(:)
    type(jet), intent(in) :: k
    madelung = series(terms, 0.08d0*k*k + (-1d0))
  end function

  pure function fluid_shapes(g, count) result(shapes)
    type(jet), intent(in) :: g
    integer, intent(in) :: count
    type(jet) :: shapes(count), factor
    factor = g*g*(g + 1d0)**(-1.5d0)
    shapes = factor*chebyshev((-2d0)*(g**(1/3d0) + 1d0)**(-1d0) + 1d0, count)
  end function

  pure function anharmonic_shapes(y, count) result(shapes)
    type(jet), intent(in) :: y
    integer, intent(in) :: count
    type(jet) :: shapes(count)
    integer :: k
    shapes = [((-1d0/k)*((1/175d0)*y)**dble(-k), k = 1, count)]
  end function

  pure function chebyshev(t, count) result(terms)
    type(jet), intent(in) :: t
    integer, intent(in) :: count
    type(jet) :: terms(count)
    integer :: k

    terms(1:2) = [constant(1d0), t]
    do k = 3, count
      terms(k) = 2d0*t*terms(k - 1) - terms(k - 2)
    end do
  end function

  pure type(jet) function series(weights, t)
    double precision, intent(in) :: weights(:)
    type(jet), intent(in) :: t
    series = dot(weights, chebyshev(t, size(weights)))
  end function

  pure type(jet) function double_series(weights, first, second) result(f)
    double precision, intent(in) :: weights(:)
    type(jet), intent(in) :: first(:), second(:)
    integer :: k

    do k = 1, size(first)
      f = f + first(k)*dot(weights((k - 1)*size(second) + 1:), second)
    end do
  end function

  pure type(jet) function dot(weights, terms)
    double precision, intent(in) :: weights(:)
    type(jet), intent(in) :: terms(:)
    integer :: k

    do k = 1, size(terms)
      dot%c = dot%c + weights(k)*terms(k)%c
    end do
  end function

  ! The arithmetic of jets.

  elemental type(jet) function constant(x)
    double precision, intent(in) :: x
    constant%c(1) = x
  end function

  elemental type(jet) function coupling(gamma)
    double precision, intent(in) :: gamma
    coupling%c([1, 2, 4, 7]) = [gamma, gamma, gamma/2, gamma/6]
  end function

  elemental type(jet) function screening(kappa)
    double precision, intent(in) :: kappa
    screening%c([1, 3]) = [kappa, 1d0]
  end function

  elemental double precision function value_of(a)
    type(jet), intent(in) :: a
    value_of = a%c(1)
  end function

  elemental type(jet) function plus(a, b)
    type(jet), intent(in) :: a, b
    plus%c = a%c + b%c
  end function

  elemental type(jet) function plus_number(a, x)
    type(jet), intent(in) :: a
    double precision, intent(in) :: x
    plus_number = a + constant(x)
  end function

  elemental type(jet) function minus(a, b)
    type(jet), intent(in) :: a, b
    minus%c = a%c - b%c
  end function

  elemental type(jet) function number_times(x, a)
    double precision, intent(in) :: x
    type(jet), intent(in) :: a
    number_times%c = x*a%c
  end function

  elemental type(jet) function times(first, second)
    type(jet), intent(in) :: first, second
    associate (a => first%c, b => second%c)
      times%c = a(1)*b + b(1)*a + [0d0, 0d0, 0d0, a(2)*b(2), a(2)*b(3) + a(3)*b(2), a(3)*b(3), a(2)*b(4) + a(4)*b(2), &
        a(2)*b(5) + a(3)*b(4) + a(4)*b(3) + a(5)*b(2), a(3)*b(5) + a(2)*b(6) + a(6)*b(2) + a(5)*b(3), &
        a(3)*b(6) + a(6)*b(3)]
      times%c(1) = a(1)*b(1)
    end associate
  end function

  elemental type(jet) function over(a, b)
    type(jet), intent(in) :: a, b
    over = a*b**(-1d0)
  end function

  elemental type(jet) function to_power(a, p)
    type(jet), intent(in) :: a
    double precision, intent(in) :: p
    double precision :: x, y
    x = a%c(1)
    y = x**p
    to_power = apply(a, y, p*y/x, p*(p - 1)*y/x**2, p*(p - 1)*(p - 2)*y/x**3)
  end function

  elemental type(jet) function logarithm(a)
    type(jet), intent(in) :: a
    logarithm = apply(a, log(a%c(1)), 1/a%c(1), -1/a%c(1)**2, 2/a%c(1)**3)
  end function

  elemental type(jet) function arctangent(a)
    type(jet), intent(in) :: a
    double precision :: w
    w = 1/(1 + a%c(1)**2)
    arctangent = apply(a, atan(a%c(1)), w, -2*a%c(1)*w*w, (6*a%c(1)**2 - 2)*w**3)
  end function

  ! A function of a jet, from its value and first three derivatives.
  elemental type(jet) function apply(a, value, first, second, third)
    type(jet), intent(in) :: a
    double precision, intent(in) :: value, first, second, third
    type(jet) :: change
    change%c(2:) = a%c(2:)
    apply = change*(change*((third/6)*change + second/2) + first) + value
  end function
end module
