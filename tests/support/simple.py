"""The two simplest linkages, as project data."""


def four_bar(ground, crank, coupler, rocker, **more):
    links = {
        1: {"points": {"O": 0, "A": crank}},
        2: {"points": {"A": 0, "B": coupler}},
        3: {"points": {"C": 0, "B": rocker}},
    }
    frame = {"points": {"O": 0, "C": ground}}
    return {"linkage": {"speed": 60, "frame": frame, "links": links, **more}}


def slider_crank(offset=0.0, rod=0.4, **more):
    links = {
        1: {"points": {"O": 0, "A": 0.1}},
        2: {"points": {"A": 0, "B": rod}},
        3: {"points": {"B": 0}, "slides": "x"},
    }
    frame = {"points": {"O": 0}, "guides": {"x": {"through": [0, offset]}}}
    return {
        "linkage": {"speed": 60, "assembly": {"B": "right"}, "frame": frame, "links": links, **more}
    }
