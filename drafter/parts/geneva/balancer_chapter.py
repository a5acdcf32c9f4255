"""The section of the Geneva drive's chapter on its balancer."""

import math
from dataclasses import replace

import numpy as np

from drafter.formulas.lines import Relation, Worked, equation, work
from drafter.formulas.tree import Name, Quantity, atan, quantity, sqrt
from drafter.language import Language
from drafter.mechanics.cyclic.balancer import BREAK_EVEN, Balancing
from drafter.mechanics.plane import rpm
from drafter.notation import Rich, Symbol
from drafter.note.document import Tabular
from drafter.note.facts import Drawn, Facts, drawn
from drafter.note.tables import checks_table
from drafter.parts.geneva.balancer_figures import balancer_cam, balancer_size
from drafter.sheets.album import Album

# The share of the design speed at which the residual torque is worked.
OFF_SPEED = 1.1
# Millimetres across the roller's path, in the note's figure.
CAM_SIZE = 110.0


class BalancerFacts(Facts):
    """The spring and the cam that cancel the wheel's inertia torque."""

    energy: Worked
    # The constant sum of the two energies, and the compression that follows from it.
    balance: Relation
    compression: Relation
    given: list[Quantity]
    # The stiffness or the stroke, whichever is open, then the least and the greatest force.
    spring: list[Worked]
    torques: Relation
    # The crank's angle at the greatest inertia torque, at which `proof` is worked.
    angle: Rich
    state: list[Quantity]
    proof: list[Worked]
    sizes: list[Quantity]
    pressure: Worked
    checks: Tabular
    passes: bool
    heaviest_follower: Rich
    peak_torque: Quantity
    off_speed: Quantity
    residual: Worked
    break_even: Worked
    cam: Drawn
    diagrams: Drawn
    off_design: Drawn


def balancer_facts(found: Balancing, album: Album, words: Language) -> BalancerFacts:
    """Work out the spring, prove that the torques cancel, and find what is left off speed."""
    drive, spring, cam = found.drive, found.spring, found.cam
    inertia, omega = quantity("J", "2", drive.inertia), quantity("ω", "1", abs(drive.omega))
    energy = work(
        Symbol("E", "max"),
        inertia * quantity("ω", "2max", drive.max_omega) ** 2 / 2,
        "J",
        spring.energy,
    )
    least = quantity("x", "0", spring.preload, "m")
    rate, stroke = quantity("c", "", spring.stiffness, "N/m"), quantity("h", "", spring.stroke, "m")
    if drive.balancer and drive.balancer.stiffness:
        given = rate
        sized = work("h", sqrt(least**2 + 2 * energy / rate) - least, "m", spring.stroke)
    else:
        given = stroke
        sized = work("c", 2 * energy / (stroke * (stroke + 2 * least)), "N/m", spring.stiffness)

    # The greatest torque while the wheel speeds up, to a whole degree.
    samples = drive.program.samples
    best = samples.angle.flat[drive.inertia_torque(samples).argmax()] - drive.index
    angle = math.radians(min(math.ceil(math.degrees(best)), -1))
    turned = np.array([angle + drive.index])
    wheel, lift = drive.wheel(turned), found.lift(turned)
    speed = quantity("ω", "2", wheel.slope[0] * omega.value, "rad/s")
    acceleration = quantity("ε", "2", wheel.curvature[0] * omega.value**2, "rad/s²")
    slope = quantity("x", "", lift.slope[0], "m", "′")
    compression = work(
        "x",
        sqrt(least**2 + (2 * energy - inertia * speed**2) / rate),
        "m",
        spring.preload + lift.value[0],
    )
    of_wheel, of_spring = (Symbol("M", words.index(name)) for name in ("inertia", "spring"))
    wheel_torque = inertia * acceleration * speed / omega

    base = quantity("R", "0", cam.follower.base_radius, "m")
    roller = quantity("r", words.index("roller"), cam.follower.roller_radius, "m")
    steep = cam.contact.pressure_angle.argmax()
    steepness = quantity("x", "", abs(cam.lift.slope.flat[steep]), "m", "′") / (
        base + roller + quantity("x", "", spring.preload + cam.lift.value.flat[steep]) - least
    )
    design = quantity("n", "", rpm(drive.omega), "rpm")
    actual = quantity("n", words.index("actual"), OFF_SPEED * design.value, "rpm")
    peak = quantity("M", f"{words.index('inertia')}.max", found.peak_torque, "N·m")
    x, kinetic = Name(Symbol("x")), Name(Symbol("E"))
    bare = balancer_cam(found, words, balancer_size(found) / CAM_SIZE, is_bare=True)
    return BalancerFacts(
        energy=energy,
        balance=equation(rate * x**2 / 2 + kinetic, rate * least**2 / 2 + energy),
        compression=equation(x, sqrt(least**2 + 2 * (energy - kinetic) / rate)),
        given=[given, least],
        spring=[
            sized,
            work(Symbol("F", "min"), rate * least, "N", float(spring.force(0))),
            work(Symbol("F", "max"), rate * (least + stroke), "N", spring.stiffness * spring.most),
        ],
        torques=equation(Name(of_spring), rate * x * slope, -wheel_torque, -Name(of_wheel)),
        angle=words.measure(math.degrees(angle), "°"),
        state=[speed, acceleration, slope],
        proof=[
            compression,
            work(of_spring, rate * compression * slope, "N·m", found.torque(lift)[0]),
            work(of_wheel, wheel_torque, "N·m", -found.torque(lift)[0]),
        ],
        sizes=[base, roller],
        pressure=work(Symbol("α", "max"), atan(steepness), "°"),
        checks=checks_table(words, cam.checks),
        passes=all(each.passed for each in cam.checks),
        heaviest_follower=words.measure(found.heaviest_follower, "kg", 3),
        peak_torque=peak,
        off_speed=actual,
        residual=work(
            "ΔM", (actual**2 / design**2 - 1) * peak, "N·m", float(found.residual(OFF_SPEED))
        ),
        break_even=work(Symbol("n", "min"), design / sqrt(2), "rpm", BREAK_EVEN * design.value),
        cam=replace(drawn(album, "balancer-cam"), figure=bare),
        diagrams=drawn(album, "balancer-diagrams"),
        off_design=drawn(album, "balancer-residual"),
    )
