using System.Globalization;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>The elements up to fermium, with the atomic masses of their isotopes in u.</summary>
/// <remarks>
/// From Coursey, Schwab and Dragoset, Atomic Weights and Isotopic Compositions (NIST), which has the masses of Audi
/// and Wapstra (1995). The copy in the public-domain package periodictable 1.7.1 was rounded to 1e-5 u.
/// </remarks>
internal static class Elements
{
    // A row begins with the commonest isotope, or where none is stable with the one that NIST names. The other natural
    // ones follow, and those that stellar networks carry. A mass rounds to its mass number.
    private const string Table = """
        H hydrogen 1.00783 2.01410 3.01605
        He helium 4.00260 3.01603
        Li lithium 7.01600 6.01512
        Be beryllium 9.01218 7.01693
        B boron 11.00931 8.02461 10.01294
        C carbon 12.00000 13.00335 14.00324
        N nitrogen 14.00307 13.00574 15.00011
        O oxygen 15.99491 14.00860 15.00307 16.99913 17.99916
        F fluorine 18.99840 17.00210 18.00094
        Ne neon 19.99244 20.99385 21.99139
        Na sodium 22.98977 21.99444
        Mg magnesium 23.98504 24.98584 25.98259
        Al aluminium 26.98154 25.98689
        Si silicon 27.97693 28.97649 29.97377
        P phosphorus 30.97376
        S sulfur 31.97207 32.97146 33.96787 35.96708
        Cl chlorine 34.96885 36.96590
        Ar argon 39.96238 35.96755 37.96273
        K potassium 38.96371 39.96400 40.96183
        Ca calcium 39.96259 41.95862 42.95877 43.95548 45.95369 47.95253
        Sc scandium 44.95591
        Ti titanium 47.94795 43.95969 45.95263 46.95176 48.94787 49.94479
        V vanadium 50.94396 49.94716
        Cr chromium 51.94051 47.95404 49.94605 52.94065 53.93888
        Mn manganese 54.93805
        Fe iron 55.93494 51.94812 53.93961 56.93540 57.93328 59.93408
        Co cobalt 58.93320 55.93984
        Ni nickel 57.93535 55.94214 59.93079 60.93106 61.92835 63.92797
        Cu copper 62.92960 64.92779
        Zn zinc 63.92915 59.94183 65.92604 66.92713 67.92485 69.92533
        Ga gallium 68.92558 70.92471
        Ge germanium 73.92118 69.92425 71.92208 72.92346 75.92140
        As arsenic 74.92160
        Se selenium 79.91652 73.92248 75.91921 76.91991 77.91731 81.91670
        Br bromine 78.91834 80.91629
        Kr krypton 83.91151 77.92039 79.91638 81.91348 82.91414 85.91061
        Rb rubidium 84.91179 86.90918
        Sr strontium 87.90561 83.91343 85.90926 86.90888
        Y yttrium 88.90585
        Zr zirconium 89.90470 90.90565 91.90504 93.90632 95.90828
        Nb niobium 92.90638
        Mo molybdenum 97.90541 91.90681 93.90509 94.90584 95.90468 96.90602 99.90748
        Tc technetium 97.90722
        Ru ruthenium 101.90435 95.90760 97.90529 98.90594 99.90422 100.90558 103.90543
        Rh rhodium 102.90550
        Pd palladium 105.90348 101.90561 103.90403 104.90508 107.90389 109.90515
        Ag silver 106.90509 108.90476
        Cd cadmium 113.90336 105.90646 107.90418 109.90301 110.90418 111.90276 112.90440 115.90475
        In indium 114.90388 112.90406
        Sn tin 119.90220 111.90482 113.90278 114.90335 115.90174 116.90295 117.90161 118.90331 121.90344 123.90527
        Sb antimony 120.90382 122.90422
        Te tellurium 129.90622 119.90402 121.90305 122.90427 123.90282 124.90442 125.90331 127.90446
        I iodine 126.90447
        Xe xenon 131.90415 123.90590 125.90427 127.90353 128.90478 129.90351 130.90508 133.90539 135.90722
        Cs caesium 132.90545
        Ba barium 137.90524 129.90631 131.90506 133.90450 134.90568 135.90457 136.90582
        La lanthanum 138.90635 137.90711
        Ce cerium 139.90543 135.90714 137.90599 141.90924
        Pr praseodymium 140.90765
        Nd neodymium 141.90772 142.90981 143.91008 144.91257 145.91311 147.91689 149.92089
        Pm promethium 144.91274
        Sm samarium 151.91973 143.91199 146.91489 147.91482 148.91718 149.91727 153.92220
        Eu europium 152.92123 150.91985
        Gd gadolinium 157.92410 151.91979 153.92086 154.92262 155.92212 156.92396 159.92705
        Tb terbium 158.92534
        Dy dysprosium 163.92917 155.92428 157.92441 159.92519 160.92693 161.92679 162.92873
        Ho holmium 164.93032
        Er erbium 165.93029 161.92878 163.92920 166.93204 167.93237 169.93546
        Tm thulium 168.93421
        Yb ytterbium 173.93886 167.93389 169.93476 170.93632 171.93638 172.93821 175.94257
        Lu lutetium 174.94077 175.94268
        Hf hafnium 179.94655 173.94004 175.94140 176.94322 177.94370 178.94582
        Ta tantalum 180.94800 179.94747
        W tungsten 183.95093 179.94671 181.94821 182.95022 185.95436
        Re rhenium 186.95575 184.95296
        Os osmium 191.96148 183.95249 185.95384 186.95575 187.95584 188.95814 189.95845
        Ir iridium 192.96292 190.96059
        Pt platinum 194.96477 189.95993 191.96104 193.96266 195.96493 197.96788
        Au gold 196.96655
        Hg mercury 201.97063 195.96581 197.96675 198.96826 199.96831 200.97028 203.97348
        Tl thallium 204.97441 202.97233
        Pb lead 207.97664 203.97303 205.97445 206.97588
        Bi bismuth 208.98038
        Po polonium 208.98242
        At astatine 209.98713
        Rn radon 222.01757
        Fr francium 223.01973
        Ra radium 226.02540
        Ac actinium 227.02775
        Th thorium 232.03805
        Pa protactinium 231.03588
        U uranium 238.05078 234.04095 235.04392
        Np neptunium 237.04817
        Pu plutonium 244.06420
        Am americium 243.06137
        Cm curium 247.07035
        Bk berkelium 247.07030
        Cf californium 251.07958
        Es einsteinium 252.08297
        Fm fermium 257.09510
        """;

    private static readonly string[][] Rows = [.. Table.Split('\n').Select(row => row.Trim().Split(' '))];

    public static IReadOnlySet<string> Symbols { get; } = Rows.Select(row => row[0]).ToHashSet();

    /// <summary>Whether a bare nucleus has this charge.</summary>
    public static bool Has(double z) => double.IsInteger(z) && z >= 1 && z <= Rows.Length;

    public static string Symbol(int z) => Rows[z - 1][0];

    /// <summary>The atomic number of a symbol or an English name, in any letter case.</summary>
    public static int? Find(string word)
    {
        string name = word.ToLowerInvariant() switch
        {
            "aluminum" => "Al",
            "sulphur" => "S",
            "cesium" => "Cs",
            _ => word,
        };
        int row = Array.FindIndex(Rows, row => row.Take(2).Contains(name, StringComparer.OrdinalIgnoreCase));
        return row < 0 ? null : row + 1;
    }

    /// <summary>That of the commonest isotope, unless one is named. One that is not listed weighs A u.</summary>
    public static double Mass(int z, int? massNumber = null) => Rows[z - 1].Skip(2)
        .Select(mass => double.Parse(mass, CultureInfo.InvariantCulture))
        .FirstOrDefault(mass => massNumber is null || Math.Round(mass) == massNumber, massNumber ?? 0);
}
