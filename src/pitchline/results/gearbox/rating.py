"""The rating of a mesh, in the symbols of ISO 6336. The report prints each meaning."""

from pitchline.results.gearbox.surface import FlashScuffing, IntegralScuffing, MicropittingResult
from pitchline.results.record import Record, omitted


class LoadFactorSteps(Record):
    """Load factors."""

    governing_point: int
    """The duty point at which these factors hold, counted from 1."""
    F_t: float | None
    """Tangential force, N."""
    v: float | None
    """Pitch line speed, m/s."""
    K_A: float | None
    """Application factor."""
    K_gamma: float | None
    """Mesh load factor, for uneven sharing among planets."""
    f_pt: list[float | None]
    """Single pitch deviation, µm."""
    f_falpha: list[float | None]
    """Profile form deviation, µm."""
    f_Hbeta: list[float | None]
    """Helix slope deviation, µm."""
    c_th: float | None
    """Theoretical stiffness, N/(mm·µm)."""
    C_R: float | None
    """Gear blank factor."""
    C_B: float | None
    """Basic rack factor."""
    c_prime: float | None
    """Stiffness of one tooth pair, N/(mm·µm)."""
    c_gamma_alpha: float | None
    """Mesh stiffness for K_v and K_Halpha, N/(mm·µm)."""
    c_gamma_beta: float | None
    """Mesh stiffness for K_Hbeta, N/(mm·µm)."""
    m_red: float | None
    """Reduced mass, kg/mm."""
    N: float | None
    """Speed over resonance speed."""
    f_pb: float | None
    """Base pitch deviation, µm."""
    y_p: float | None
    """Running-in allowance for the pitch deviation, µm."""
    y_f: float | None
    """Running-in allowance for the profile form deviation, µm."""
    K_v: float | None
    """Dynamic factor."""
    B1: float | None = omitted(default=None)
    """Share of f_sh that remains after helix modifications."""
    f_sh: float | None = omitted(default=None)
    """Misalignment from deflection, µm."""
    B2: float | None = omitted(default=None)
    """Share of f_ma that remains after helix modifications."""
    f_ma: float | None = omitted(default=None)
    """Misalignment from manufacture, µm."""
    F_betax: float | None = omitted(default=None)
    """Initial misalignment, µm."""
    y_beta: float | None = omitted(default=None)
    """Running-in allowance for the misalignment, µm."""
    F_betay: float | None = omitted(default=None)
    """Effective misalignment, µm."""
    K_Hbeta: float | None
    """Face load factor for the flank."""
    K_Fbeta: float | None
    """Face load factor for the root."""
    y_alpha: float | None
    """Running-in allowance for K_Halpha, µm."""
    K_Halpha: float | None
    """Transverse load factor for the flank."""
    K_Falpha: float | None
    """Transverse load factor for the root."""


class PittingSteps(Record):
    """Pitting."""

    Z_H: float | None
    """Zone factor."""
    Z_E: float | None
    """Elasticity factor, √MPa."""
    Z_eps: float | None
    """Contact ratio factor."""
    Z_beta: float | None
    """Helix angle factor for the flank."""
    sigma_H0: float | None
    """Nominal contact stress, MPa."""
    f_ZCa: float | None = omitted(default=None)
    """Helical flank correction of the 2019 edition."""
    Z_B: float | None
    """Single-pair contact factor of the first gear."""
    Z_D: float | None
    """Single-pair contact factor of the second gear."""
    sigma_H: list[float | None]
    """Contact stress, MPa."""
    sigma_Hlim: list[float | None]
    """Endurance limit for contact stress, MPa."""
    N_L: list[float | None]
    """Load cycles."""
    N_L_equivalent: list[float | None]
    """Equivalent cycles at this point."""
    Z_NT: list[float | None]
    """Life factor for the flank."""
    Z_L: list[float | None]
    """Lubricant factor."""
    Z_v: list[float | None]
    """Speed factor."""
    Z_R: list[float | None]
    """Roughness factor."""
    Z_W: list[float | None]
    """Work-hardening factor."""
    Z_X: list[float | None]
    """Size factor for the flank."""
    sigma_HG: list[float | None]
    """Pitting strength of the flank, MPa."""
    pitting_damage: list[float | None]
    """Miner's damage sum for pitting."""
    S_H: list[float | None]
    """Safety against pitting."""


class ToothRootSteps(Record):
    """Tooth root."""

    s_Fn: list[float | None]
    """Root chord, mm."""
    rho_F: list[float | None]
    """Fillet radius, mm."""
    h_Fe: list[float | None]
    """Bending arm, mm."""
    alpha_Fen: list[float | None]
    """Load angle, °."""
    q_s: list[float | None]
    """Notch parameter."""
    f_eps: float | None
    """Load sharing factor within Y_F."""
    Y_F: list[float | None]
    """Form factor."""
    Y_S: list[float | None]
    """Stress correction factor."""
    Y_beta: float | None
    """Helix angle factor for the root."""
    Y_B: list[float | None]
    """Rim thickness factor."""
    Y_DT: float | None
    """Deep-tooth factor."""
    sigma_F0: list[float | None]
    """Nominal root stress, MPa."""
    sigma_F: list[float | None]
    """Root stress, MPa."""
    sigma_Flim: list[float | None]
    """Nominal endurance limit for root stress, MPa."""
    Y_ST: list[float | None]
    """Stress correction factor of the test gear."""
    Y_NT: list[float | None]
    """Life factor for the root."""
    Y_deltarelT: list[float | None]
    """Relative notch sensitivity factor."""
    Y_RrelT: list[float | None]
    """Relative surface factor."""
    Y_X: list[float | None]
    """Size factor for the root."""
    Y_M: list[float | None]
    """Factor for reversed bending."""
    sigma_FG: list[float | None]
    """Bending strength of the root, MPa."""
    root_damage: list[float | None]
    """Miner's damage sum for root breakage."""
    S_F: list[float | None]
    """Safety against root breakage."""


class RatingResult(LoadFactorSteps, PittingSteps, ToothRootSteps):
    """The ISO 6336 rating of a mesh. A list has a value for each gear. Safeties, damage sums, lives
    and N_L cover the whole duty; the other values are those at `governing_point`. A value that has
    no meaning without load is `null`."""

    edition: int
    """The edition of ISO 6336."""
    pitting_life_h: list[float | None]
    root_life_h: list[float | None]
    X_W: float | None = omitted(default=None)
    """Structure factor for scuffing."""
    S_intS: float | None
    """Safety against scuffing, by the integral temperature. Like S_B and S_lambda, it is that of
    the worst duty point, and `null` without oil or power."""
    integral: IntegralScuffing | None
    S_B: float | None
    flash: FlashScuffing | None
    S_lambda: float | None
    micropitting: MicropittingResult | None
    given: list[str]
    """The factors that the case gave."""
