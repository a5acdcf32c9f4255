"use strict";
// Plays back the frames that Drafter computed. Nothing is solved here.

const SECONDS_A_TURN = 6;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// What survives the reload after a rebuild.
const kept = {
  read(key) {
    try { return JSON.parse(sessionStorage.getItem(location.pathname + key)); } catch { return null; }
  },
  write(key, value) {
    try { sessionStorage.setItem(location.pathname + key, JSON.stringify(value)); } catch { /* no storage */ }
  },
};

function place(element, track, frame) {
  // What stands still has a single value.
  const values = track.map((column) => column[column.length > 1 ? frame : 0]);
  if (element.tagName === "line") {
    ["x1", "y1", "x2", "y2"].forEach((name, k) => element.setAttribute(name, values[k]));
    const isShort = Math.hypot(values[2] - values[0], values[3] - values[1]) < 4;
    element.style.markerEnd = isShort ? "none" : "";
  } else {
    element.setAttribute("transform", `translate(${values[0]} ${values[1]}) rotate(${values[2]})`);
  }
}

function setUpPlayer(section, data) {
  const slider = section.querySelector("input");
  const button = section.querySelector("button");
  const count = data.angles.length;
  const seconds = SECONDS_A_TURN * section.querySelector(".stage").dataset.turns;
  const movers = all(".scene svg", section).flatMap((svg, k) =>
    all("[data-track]", svg).map((element) => [element, data.tracks[k][element.dataset.track]]));
  const readings = all(".reading", section);
  let position = 0, isPlaying = false, isInView = true, last = 0;

  function show(at) {
    position = at;
    const frame = Math.floor(at);
    slider.value = frame;
    slider.setAttribute("aria-valuetext", data.angles[frame]);
    section.querySelector(".angle output").textContent = data.angles[frame];
    movers.forEach(([element, track]) => place(element, track, frame));
    readings.forEach((figure, k) => {
      const { texts, heights } = data.readings[k];
      const chart = figure.querySelector("svg");
      figure.querySelector("output").textContent = texts[frame];
      if (!chart) return;
      chart.querySelector(".cursor").setAttribute("transform", `translate(${chart.dataset.width * frame / count})`);
      chart.querySelector("circle").setAttribute("cy", heights[frame]);
    });
  }

  function play(on) {
    isPlaying = on;
    button.textContent = on ? button.dataset.pause : button.dataset.play;
  }

  function tick(now) {
    if (isPlaying && isInView) show((position + Math.min(now - last, 100) / 1000 * count / seconds) % count);
    last = now;
    requestAnimationFrame(tick);
  }

  function stopAt(frame) {
    play(false);
    show(Math.min(Math.max(frame, 0), count - 1));
  }

  button.addEventListener("click", () => play(!isPlaying));
  slider.addEventListener("input", () => stopAt(Number(slider.value)));
  slider.addEventListener("keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    play(!isPlaying);
  });
  for (const chart of all(".reading svg", section)) {
    const follow = (event) => {
      if (event.buttons) stopAt(Math.round(inside(chart, event).x / chart.dataset.width * count));
    };
    chart.addEventListener("pointerdown", follow);
    chart.addEventListener("pointermove", follow);
  }
  new IntersectionObserver((seen) => { isInView = seen.at(-1).isIntersecting; }).observe(section);
  addEventListener("pagehide", () => kept.write(section.id, [position, isPlaying]));

  const [at, on] = kept.read(section.id) ?? [0, !matchMedia("(prefers-reduced-motion)").matches];
  show(at % count);
  play(on);
  requestAnimationFrame(tick);
}

function inside(svg, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
}

function setUpSheet(figure) {
  const svg = figure.querySelector("svg");
  const view = svg.viewBox.baseVal;
  const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
  const fingers = new Map();
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  function pan(x, y) {
    view.x = clamp(view.x + x, whole.x, whole.x + whole.width - view.width);
    view.y = clamp(view.y + y, whole.y, whole.y + whole.height - view.height);
  }

  function zoom(times, about = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) {
    const share = clamp(view.width / times, whole.width / 40, whole.width) / view.width;
    view.width *= share;
    view.height *= share;
    pan((about.x - view.x) * (1 - share), (about.y - view.y) * (1 - share));
  }

  svg.addEventListener("wheel", (event) => {
    // With the whole sheet in view, the wheel goes on scrolling the page.
    if (event.deltaY > 0 && view.width > whole.width - 0.01) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, inside(svg, event));
  }, { passive: false });
  svg.addEventListener("pointerdown", (event) => {
    svg.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, event);
  });
  svg.addEventListener("pointermove", (event) => {
    const before = fingers.get(event.pointerId);
    if (!before) return;
    const other = [...fingers.values()].find((each) => each !== before);
    const [from, to] = [inside(svg, before), inside(svg, event)];
    if (other) {
      const held = inside(svg, other);
      const reach = (point) => Math.hypot(point.x - held.x, point.y - held.y) || 1;
      zoom(reach(to) / reach(from), held);
    } else {
      pan(from.x - to.x, from.y - to.y);
    }
    fingers.set(event.pointerId, event);
  });
  for (const name of ["pointerup", "pointercancel"]) {
    svg.addEventListener(name, (event) => fingers.delete(event.pointerId));
  }
  svg.addEventListener("keydown", (event) => {
    const step = view.width / 10;
    const action = {
      ArrowLeft: () => pan(-step, 0), ArrowRight: () => pan(step, 0),
      ArrowUp: () => pan(0, -step), ArrowDown: () => pan(0, step),
      "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5),
    }[event.key];
    if (!action || event.ctrlKey) return;
    event.preventDefault();
    action();
  });
  all("[data-zoom]", figure).forEach((button) => button.addEventListener("click", () => zoom(Number(button.dataset.zoom))));
}

function setUpTabs() {
  const tabs = all(".tabs button");
  const choose = (chosen) => {
    tabs.forEach((tab, k) => tab.setAttribute("aria-pressed", k === chosen));
    all(".sheet").forEach((sheet, k) => { sheet.hidden = k !== chosen; });
    kept.write("sheet", chosen);
  };
  tabs.forEach((tab, k) => tab.addEventListener("click", () => choose(k)));
  choose(Math.min(kept.read("sheet") ?? 0, tabs.length - 1));
}

// `drafter build --watch` rewrites a script beside the page, which calls drafterStatus.
function watch(file) {
  let stamp = null, isOver = false;
  window.drafterStatus = (status) => {
    const banner = document.getElementById("errors");
    isOver = status === null;
    banner.hidden = isOver || !status.errors.length;
    if (isOver) return;
    banner.querySelector("pre").textContent = status.errors.join("\n");
    if (stamp !== null && stamp !== status.stamp) location.reload();
    stamp = status.stamp;
  };
  (function ask() {
    const script = document.createElement("script");
    script.src = `${file}?${Date.now()}`;
    script.onload = script.onerror = () => {
      script.remove();
      setTimeout(ask, isOver ? 3000 : 400);
    };
    document.head.append(script);
  })();
}

const frameData = JSON.parse(document.getElementById("frames").textContent);
all(".player").forEach((section, k) => setUpPlayer(section, frameData[k]));
all(".sheet").forEach(setUpSheet);
setUpTabs();
if (document.body.dataset.watch) watch(document.body.dataset.watch);
