"""Choosing the scales at which figures fill the fewest sheets."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from drafter.drawing.blocks import Block
from drafter.drawing.figure import Placed
from drafter.drawing.packing import Layout, Packer, Page, spread
from drafter.drawing.scales import Ladder
from drafter.problems import refusal

Scales = Mapping[str, float]
Steps = dict[str, int]

# A first sheet that is emptier than this is worth a longer search, of so many layouts.
WELL_FILLED, MOST_TRIALS = 0.62, 350
FEW_PAGES = 3


@dataclass(frozen=True)
class _Trial:
    steps: Steps
    pages: list[Layout]


def fill_pages(
    ladders: Mapping[str, Ladder], compose: Callable[[Scales], list[Block]], page: Page
) -> tuple[dict[str, float], list[list[Placed]]]:
    """From the suitable sizes, the largest figure shrinks until all fit; then the smallest grows
    for as long as any can. If the sheet is still bare, one figure gives way to another."""
    search = _Search(ladders, compose, page)
    found = search.shrunk()
    if len(found.pages) <= FEW_PAGES:
        found = search.traded(search.grown(found))
    return search.scales(found.steps), [spread(layout, page.area) for layout in found.pages]


class _Search:
    def __init__(
        self, ladders: Mapping[str, Ladder], compose: Callable[[Scales], list[Block]], page: Page
    ) -> None:
        self.ladders, self.compose, self.page, self.packer = ladders, compose, page, Packer(page)
        self.tried: dict[tuple[int, ...], _Trial] = {}

    def scales(self, steps: Steps) -> dict[str, float]:
        return {name: self.ladders[name].values[step] for name, step in steps.items()}

    def trial(self, steps: Steps) -> _Trial:
        if (key := tuple(steps.values())) not in self.tried:
            self.tried[key] = _Trial(steps, self.packer.paginate(self.compose(self.scales(steps))))
        return self.tried[key]

    def by_size(self, steps: Steps) -> list[str]:
        return sorted(steps, key=lambda name: self.ladders[name].sizes[steps[name]])

    def coverage(self, trial: _Trial) -> float:
        area = self.page.area
        figures = (each.figure for each in spread(trial.pages[0], area))
        return sum(each.box.width * each.box.height for each in figures if not each.is_overlay) / (
            area.width * area.height
        )

    def shrunk(self) -> _Trial:
        steps, fitting = {name: ladder.suitable for name, ladder in self.ladders.items()}, []
        while True:
            trial = self.trial(steps)
            if not trial.pages and (name := self.culprit(steps)):
                steps = {**steps, name: steps[name] - 1}
                continue
            if not trial.pages:
                break
            fitting.append(trial)
            names = [name for name in self.by_size(steps) if steps[name] > self.ladders[name].floor]
            # Among many sheets, one fewer is not worth small figures.
            if not 1 < len(trial.pages) <= FEW_PAGES or not names:
                break
            steps = {**steps, names[-1]: steps[names[-1]] - 1}
        if not fitting:
            raise refusal("figure_too_large")
        return min(fitting, key=lambda each: len(each.pages))

    def culprit(self, steps: Steps) -> str | None:
        """The largest of the scales of the first block that fits on no sheet."""
        blocks = self.compose(self.scales(steps))
        k = next((k for k, each in enumerate(blocks) if not self.packer.paginate([each])), 0)
        names = [name for name in self.by_size(steps)[::-1] if steps[name]]
        for name in names:
            if blocks[k] not in self.compose(self.scales({**steps, name: steps[name] - 1})):
                return name
        return None

    def grown(self, trial: _Trial, held: str = "") -> _Trial:
        stopped = {held}
        while names := [
            name
            for name in self.by_size(trial.steps)
            if name not in stopped and self.can_grow(trial, name)
        ]:
            larger = self.trial({**trial.steps, names[0]: trial.steps[names[0]] + 1})
            if 0 < len(larger.pages) <= len(trial.pages):
                trial = larger
            else:
                stopped.add(names[0])
        return trial

    def can_grow(self, trial: _Trial, name: str) -> bool:
        return trial.steps[name] + 1 < len(self.ladders[name].values)

    def traded(self, best: _Trial) -> _Trial:
        last, waiting = len(self.tried) + MOST_TRIALS, self.trades(best)
        while waiting and len(self.tried) < last and self.coverage(best) < WELL_FILLED:
            name, steps = waiting.pop(0)
            if 0 < len((trial := self.trial(steps)).pages) <= len(best.pages):
                trial = self.grown(self.grown(trial, held=name))
                if self.coverage(trial) > self.coverage(best) + 1e-3:
                    best, waiting = trial, self.trades(trial)
        return best

    def trades(self, trial: _Trial) -> list[tuple[str, Steps]]:
        """Changes to try, the mildest first, each with the scale that must not grow back."""
        steps, names = trial.steps, self.by_size(trial.steps)
        lower = {
            name: steps[name] - 1 for name in names[::-1] if steps[name] > self.ladders[name].floor
        }
        higher = {name: steps[name] + 1 for name in names if self.can_grow(trial, name)}
        return [
            *((name, {**steps, name: step}) for name, step in lower.items()),
            *(("", {**steps, **lower, name: step}) for name, step in higher.items()),
            *(
                (name, {**steps, name: step, other: up})
                for other, up in higher.items()
                for name, step in lower.items()
                if name != other
            ),
            *(
                (name, {**steps, name: step - 1})
                for name, step in lower.items()
                if step > self.ladders[name].floor
            ),
            *(
                (
                    "",
                    {
                        **steps,
                        **{other: min(self.ladders[other].floor, steps[other]) for other in steps},
                        name: step,
                    },
                )
                for name, step in higher.items()
            ),
        ]
