"""The steps to the safeties against scuffing and micropitting. The report prints each meaning."""

from pitchline.results.record import Record


class IntegralScuffing(Record):
    """Scuffing by integral temperature."""

    governing_point: int
    """The worst duty point, from 1."""
    w_Bt: float | None
    """Line load, N/mm."""
    K_Bgamma: float | None
    """Helical load factor."""
    C_eff: float | None
    """Optimal tip relief, µm."""
    mu_m: float | None
    """Mean friction coefficient."""
    X_M: float | None
    """Thermal flash factor of the materials."""
    X_alphabeta: float | None
    """Pressure angle factor."""
    X_BE: float | None
    """Geometry factor at the pinion's tip."""
    X_eps: float | None
    """Contact ratio factor."""
    X_Q: float | None
    """Approach factor."""
    X_Ca: float | None
    """Tip relief factor."""
    X_WrelT: float | None
    """Relative structural factor."""
    theta_flaint: float | None
    """Mean flash temperature, K."""
    theta_M: float | None
    """Bulk temperature, °C."""
    theta_int: float | None
    """Integral temperature, °C."""
    theta_Sint: float | None
    """Integral temperature at which scuffing occurs, °C."""
    S_intS: float | None
    """Safety against scuffing."""


class FlashScuffing(Record):
    """Scuffing by flash temperature."""

    governing_point: int
    """The worst duty point, from 1."""
    mu_m: float | None
    """Mean friction coefficient."""
    X_L: float | None
    """Lubricant factor."""
    Gamma: float | None
    """Hottest place on the path."""
    X_Gamma: float | None
    """Load sharing factor at the hottest place."""
    X_J: float | None
    """Approach factor at the hottest place."""
    theta_flm: float | None
    """Mean flash temperature, K."""
    theta_flmax: float | None
    """Highest flash temperature, K."""
    theta_M: float | None
    """Bulk temperature, °C."""
    theta_Bmax: float | None
    """Contact temperature, °C."""
    theta_S: float | None
    """Contact temperature at which scuffing occurs, °C."""
    S_B: float | None
    """Safety against scuffing."""


class MicropittingResult(Record):
    """Micropitting, by the thinnest oil film on the path of contact."""

    governing_point: int
    """The worst duty point, from 1."""
    mu_m: float | None
    """Mean friction coefficient."""
    X_R: float | None
    """Roughness factor."""
    X_Ca: float | None
    """Tip relief factor."""
    theta_M: float | None
    """Bulk temperature, °C."""
    eta_M: float | None
    """Dynamic viscosity at the bulk temperature, mPa·s."""
    Gamma: float | None
    """Place of the thinnest film."""
    X_Y: float | None
    """Load sharing factor at the thinnest film."""
    rho_n: float | None
    """Radius of curvature at the thinnest film, mm."""
    p_dyn: float | None
    """Contact pressure at the thinnest film, MPa."""
    theta_fl: float | None
    """Flash temperature at the thinnest film, K."""
    h_min: float | None
    """Least film thickness, µm."""
    lambda_min: float | None
    """Least specific film thickness."""
    lambda_GFP: float | None
    """Permissible specific film thickness."""
    S_lambda: float | None
    """Safety against micropitting."""
