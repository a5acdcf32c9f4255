"""The cam and spring on a Geneva crank's shaft that cancel the wheel's inertia torque.

The spring's energy and the wheel's have a constant sum. The cam's angle is the crank's, from the
line of centres: at 0 the index is half done, the pin is on +x, and the follower, on +y, is lowest.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from drafter.frozen import frozen
from drafter.mechanics.cams.model import Cam
from drafter.mechanics.cams.sizing import ROLLER_TO_BASE, ROLLER_TO_CURVATURE
from drafter.mechanics.cams.solution import CamSolution
from drafter.mechanics.cams.synthesis import design_cam
from drafter.mechanics.checks import a_length, an_angle, whole_millimetres
from drafter.mechanics.cyclic.geneva import Balancer, Formula, Geneva, Rates
from drafter.mechanics.laws import Piece
from drafter.mechanics.plane import TURN, Array
from drafter.mechanics.programs import Lift, Program, Stretch
from drafter.problems import refusal

# As shares of the centre distance.
USUAL_STROKE, LEAST_STROKE, GREATEST_STROKE = 0.1, 0.001, 1.0
# As a share of the stroke.
USUAL_PRELOAD = 0.5
# The share of the design speed above which the spring takes away more torque than it adds.
BREAK_EVEN = math.sqrt(0.5)


@frozen
class Storage:
    """A spring that takes up the wheel's greatest kinetic `energy` within its stroke.

    `preload` is x₀, its least compression.
    """

    energy: float
    stiffness: float
    preload: float

    @property
    def most(self) -> float:
        """Its compression while the wheel stands."""
        return math.sqrt(self.preload**2 + 2 * self.energy / self.stiffness)

    @property
    def stroke(self) -> float:
        return self.most - self.preload

    def force(self, lift: Array | float) -> Array:
        return np.asarray(self.stiffness * (self.preload + lift))


@frozen(eq=False)
class Balancing:
    """A Geneva drive's balancer with its sizes settled. The follower's own mass is left out."""

    drive: Geneva
    spring: Storage
    cam: CamSolution

    def lift(self, turned: Array) -> Lift:
        """The follower's, against the crank's angle since an index began."""
        return self.cam.motion(turned - self.drive.index)

    def torque(self, lift: Lift) -> Array:
        """What the crank's shaft spends on the spring, at any speed."""
        return self.spring.force(lift.value) * lift.slope

    @property
    def peak_torque(self) -> float:
        """The wheel's greatest inertia torque on the crank, at the design speed."""
        return self.drive.peak(self.drive.inertia_torque)

    def residual(self, share: Array | float) -> Array:
        """The peak of what is left of that torque, at this share of the design speed."""
        return np.abs(np.square(share) - 1) * self.peak_torque

    @property
    def heaviest_follower(self) -> float:
        """The greatest mass that the spring keeps on the cam, at the design speed."""
        lift = self.cam.lift
        pull = -lift.curvature * self.drive.omega**2 / self.spring.force(lift.value)
        return 1 / self.cam.sizer.peak(pull)


def design_balancer(drive: Geneva, asked: Balancer) -> Balancing:
    """Choose the spring, and design the cam that works it. One that cannot work is refused."""
    spring = _storage(drive, asked)
    program = _program(drive, spring)
    if corners := [an_angle(each.angle) for each in program.impacts if each.kind == "hard"]:
        raise refusal("balancer_corners", angles=corners)
    roller = asked.roller_radius or 0.0
    cam = Cam(
        "roller",
        oscillates=False,
        omega=drive.omega,
        base_radius=asked.base_radius,
        roller_radius=asked.roller_radius,
        pressure_limits=(asked.pressure_limit, asked.pressure_limit),
        machining=asked.machining,
    )
    if roller and asked.base_radius is None:
        # The least cam that can be cut may be too small or too sharp for the user's roller.
        blunt = replace(cam, min_curvature_radius=roller * (1 / ROLLER_TO_CURVATURE - 1))
        least = design_cam(blunt, program).follower.base_radius
        wide = whole_millimetres(roller * (1 / ROLLER_TO_BASE - 1))
        cam = replace(cam, base_radius=max(least, wide))
    return Balancing(drive, spring, design_cam(cam, program))


def _storage(drive: Geneva, asked: Balancer) -> Storage:
    """From c·(x₀ + h)² − c·x₀² = 2E, whichever of c and h is open."""
    energy = drive.inertia * drive.max_omega**2 / 2
    if asked.stiffness is None:
        stroke = asked.stroke or whole_millimetres(USUAL_STROKE * drive.distance)
        preload = asked.preload or USUAL_PRELOAD * stroke
        spring = Storage(energy, 2 * energy / (stroke * (stroke + 2 * preload)), preload)
    else:
        usual = USUAL_PRELOAD * math.sqrt(2 * energy / asked.stiffness / (1 + 2 * USUAL_PRELOAD))
        spring = Storage(energy, asked.stiffness, asked.preload or whole_millimetres(usual))
    least, most = LEAST_STROKE * drive.distance, GREATEST_STROKE * drive.distance
    if not least * (1 - 1e-9) <= spring.stroke <= most * (1 + 1e-9):
        raise refusal(
            "balancer_stroke",
            value=a_length(spring.stroke),
            least=a_length(least),
            most=a_length(most),
        )
    return spring


def _program(drive: Geneva, spring: Storage) -> Program:
    """The follower rises as the wheel slows, dwells with it, and returns as it speeds up."""
    *moving, _ = drive.program.stretches

    def half(first: float, last: float, shift: float, sense: int) -> list[Stretch]:
        spans = [(each, max(each.start, first), min(each.end, last)) for each in moving]
        return [
            Stretch(
                max(a + shift, 0),
                Formula(b - a, (), rates=partial(_lift, drive, spring, each.piece, a - each.start)),
                sense,
            )
            for each, a, b in spans
            if b - a > 1e-9
        ]

    middle = drive.index
    dwell = Stretch(middle, Piece(TURN - 2 * middle, (spring.stroke,)), 0)
    return Program(
        (*half(middle, 2 * middle, -middle, 1), dwell, *half(0, middle, TURN - middle, -1))
    )


def _lift(drive: Geneva, spring: Storage, wheel: Piece, start: float, since: Array) -> Rates:
    """From x² = x₀² + 2(E_max − E)/c, with E = Jω²ψ′²/2."""
    first, second, third = (wheel(start + since, order) for order in (1, 2, 3))
    ratio = drive.inertia * drive.omega**2 / spring.stiffness
    given_up = np.maximum(2 * spring.energy / spring.stiffness - ratio * first**2, 0)
    x = np.sqrt(spring.preload**2 + given_up)
    slope = -ratio * first * second / x
    return x - spring.preload, slope, -(ratio * (second**2 + first * third) + slope**2) / x
