// Shows the values of page_data.py for the score, the scale, the solvers and the problem that the
// reader has chosen. Any change draws all anew.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const all = selector => [...document.querySelectorAll(selector)];
const [scoreChoice, scaleChoice, problemChoice, charts] = ["score", "scale", "problem", "charts"]
  .map(id => document.getElementById(id));
const LOG_SPAN = 20; // positive values that span this factor get a logarithmic axis
const SPARE_COLOURS = Object.values(data.looks);

// Plotly reads tags and entities in a label, and a name must stay text.
const asText = name => name.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const label = name => asText(name.length > 40 ? `${name.slice(0, 20)}…${name.slice(-19)}` : name);

function currentView() {
  const hidden = new Set(all("#solvers input:not(:checked)").map(box => box.value));
  const score = scoreChoice.value, place = Number(problemChoice.value);
  const problem = data.problems[place], unit = problem.units[score];
  return {
    hidden, score, place, problem,
    title: data.scores[score].title + (unit ? ` (${unit})` : ""),
    higherIsBetter: data.scores[score].higherIsBetter,
    rows: problem.rows.map(i => data.rows[i]).filter(row => !hidden.has(row.solver) && row.scores[score]),
  };
}

function isLog(values) {
  if (scaleChoice.value !== "automatic") return scaleChoice.value === "logarithmic";
  const known = values.filter(value => value != null);
  const least = Math.min(...known);
  return least > 0 && Math.max(...known) / least >= LOG_SPAN;
}

const axis = (title, type) => ({
  title: { text: label(title) }, type, minorloglabels: "complete", automargin: true, tickformat: "~g", zeroline: false,
  showline: true, linecolor: "#888", gridcolor: "#eee", nticks: 7,
});

// Plotly's own labels run into each other on an axis of one or two decades.
function logAxis(title, values) {
  const positive = values.filter(value => value > 0), span = Math.max(...positive) / Math.min(...positive);
  return { ...axis(title, "log"), ...(span > 5 && span < 300 && { dtick: "D2" }), ...(span >= 300 && span < 1e7 && { dtick: 1 }) };
}
const scoreAxis = (view, values) => isLog(values) ? logAxis(view.title, values) : axis(view.title, "linear");

function ink(name, order = 0) {
  const { colour, symbol } = data.looks[name] ?? SPARE_COLOURS[order % SPARE_COLOURS.length];
  return { name: label(name), marker: { color: colour, symbol, size: 8 }, line: { color: colour, width: 1.6 } };
}

const bars = (means, name, order) => ({
  type: "data", symmetric: false, thickness: 1, width: 0, color: ink(name, order).line.color,
  array: means.map(m => m?.high == null ? 0 : m.high - m.mean),
  arrayminus: means.map(m => m?.low == null ? 0 : m.mean - m.low),
});

function addChart(caption, traces, layout, kind = "") {
  if (!traces.length) return;
  const figure = charts.appendChild(document.createElement("figure"));
  figure.className = kind;
  figure.appendChild(document.createElement("figcaption")).textContent = caption;
  const frame = {
    height: 360, margin: { t: 24, r: 10, b: 45, l: 55 }, font: { family: "system-ui, sans-serif" },
    showlegend: true,
    legend: { orientation: "h", yref: "container", y: 0, itemclick: false, itemdoubleclick: false },
  };
  const options = {
    responsive: true, displaylogo: false, toImageButtonOptions: { format: "svg" },
    modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
  };
  const plot = figure.appendChild(document.createElement("div"));
  return () => Plotly.newPlot(plot, traces, { ...frame, ...layout }, options);
}

function standings(view) {
  const sign = view.higherIsBetter ? -1 : 1, of = row => row.scores[view.score];
  const rows = [...view.rows].sort((a, b) => (of(a).rank ?? 0) - (of(b).rank ?? 0) || sign * (of(a).mean - of(b).mean));
  const traces = rows.map((row, place) => ({
    ...ink(row.entrant), mode: "markers", x: [of(row).mean], y: [place], error_x: bars([of(row)], row.entrant),
    hoverinfo: "x+name",
  }));
  const ticktext = rows.map(row => (of(row).rank ? `${of(row).rank}. ` : "") + label(row.entrant));
  return addChart(`Ranks: ${view.higherIsBetter ? "right" : "left"} is better`, traces, {
    xaxis: scoreAxis(view, rows.map(row => of(row).mean)), showlegend: false,
    yaxis: { ...axis("", "linear"), tickvals: [...rows.keys()], ticktext, range: [rows.length - 0.5, -0.5] },
    height: Math.max(360, 22 * rows.length + 60),
  });
}

function againstTime(view) {
  const rows = view.rows.filter(row => row.seconds > 0), of = row => row.scores[view.score];
  const traces = rows.map(row => ({
    ...ink(row.entrant), mode: "markers", x: [row.seconds], y: [of(row).mean], error_y: bars([of(row)], row.entrant),
  }));
  const marks = rows.filter(row => row.timing).map(row => `. The time of ${row.entrant} is ${row.timing}`);
  return addChart(`Score against time${marks.join("")}`, traces, {
    xaxis: logAxis("Median time of a solve (s)", rows.map(row => row.seconds)),
    yaxis: scoreAxis(view, rows.map(row => of(row).mean)),
  });
}

function withinSolve(view) {
  const traces = view.rows.filter(row => row.progress[view.score]).map(row => {
    const { seconds, median } = row.progress[view.score];
    return { ...ink(row.entrant), mode: seconds.length > 1 ? "lines" : "markers", x: seconds, y: median };
  });
  return addChart("Within a solve: the median over seeds", traces, {
    xaxis: logAxis("Time within the solve (s)", traces.flatMap(trace => trace.x)),
    yaxis: scoreAxis(view, traces.flatMap(trace => trace.y)),
  });
}

// The curves or the grids that pass through the chosen problem, without the hidden solvers.
function through(view, slices) {
  const rowsOf = series => series.rows.flat().filter(i => i != null).map(i => data.rows[i]);
  return slices
    .filter(slice => slice.series.some(series => rowsOf(series).some(row => row.problem === view.place)))
    .map(({ dials, series }) => ({
      dials,
      series: series.map((own, order) => ({ ...own, order })).filter(own => rowsOf(own).some(
        row => !view.hidden.has(row.solver) && row.scores[view.score])),
    }));
}

function againstDial(view, { dials: [dial], series }) {
  const x = dial.values.map(dial.type === "category" ? label : Number);
  const mode = dial.type === "category" ? "markers" : "lines+markers";
  const traces = series.map(({ name, rows, order }) => {
    const means = rows.map(i => data.rows[i]?.scores[view.score]);
    return { ...ink(name, order), mode, x, y: means.map(m => m?.mean ?? null), error_y: bars(means, name, order) };
  });
  const bounds = x.map((_, at) => {
    const row = series.map(own => data.rows[own.rows[at]]).find(Boolean);
    return data.problems[row?.problem]?.bounds[view.score] ?? null;
  });
  if (bounds.some(Boolean)) {
    traces.push({ name: "Cramér–Rao bound", mode: "lines", x, y: bounds, line: { color: "black", dash: "dash", width: 1 } });
  }
  const ticks = dial.type !== "category" && x.length <= 8 ? { tickvals: x } : {};
  return addChart(`${view.title} against ${dial.title}`, traces, {
    xaxis: { ...axis(dial.title, dial.type), ...ticks }, yaxis: scoreAxis(view, traces.flatMap(trace => trace.y)),
  });
}

// A map for each entrant, all on one scale of colour on which lighter is better.
function overTwoDials(view, { dials: [across, up], series }) {
  const cells = series.map(own => own.rows.map(line => line.map(i => data.rows[i]?.scores[view.score])));
  const means = cells.flat(2).filter(Boolean).map(cell => cell.mean), log = isLog(means);
  const least = Math.min(...means.filter(mean => mean > 0));
  const depth = mean => log ? Math.log10(Math.max(mean, least)) : mean;
  const marked = dial => ({
    ...axis(dial.title, "linear"), showgrid: false, tickvals: [...dial.values.keys()], ticktext: dial.values.map(label),
  });
  return series.map(({ name }, n) => addChart(`${name}: ${view.title}, lighter is better`, [{
    type: "heatmap", colorscale: "Viridis", reversescale: !view.higherIsBetter, showscale: false,
    z: cells[n].map(line => line.map(cell => cell ? depth(cell.mean) : null)),
    zmin: Math.min(...means.map(depth)), zmax: Math.max(...means.map(depth)),
    text: cells[n].map(line => line.map(cell => cell?.text ?? "")), texttemplate: "%{text}", hoverinfo: "text",
  }], { xaxis: marked(across), yaxis: marked(up), height: 280, showlegend: false }, "map"));
}

function fillSummary(view) {
  const { title, higherIsBetter } = data.scores[view.score];
  document.getElementById("heading").textContent = `${title}: ${higherIsBetter ? "higher" : "lower"} is better`;
  for (const cell of all("#summary td[data-row]")) {
    const row = data.rows[cell.dataset.row], score = row.scores[view.score];
    cell.textContent = score ? score.text + (row.isIncomplete ? "†" : "") : row.status === "failed" ? "failed" : "–";
    cell.classList.toggle("first", score?.rank === 1);
    cell.title = score?.rank ? `rank ${score.rank}` : "";
  }
  for (const cell of all("#summary td[data-entrant]")) {
    const ranks = data.rows.filter(row => row.entrant === cell.dataset.entrant).map(row => row.scores[view.score]?.rank);
    cell.textContent = ranks.some(Boolean) ? ranks.filter(rank => rank === 1).length : "";
  }
  all("#summary tbody tr").forEach((line, place) => {
    line.lastChild.textContent = data.problems[place].units[view.score];
    line.classList.toggle("chosen", place === view.place);
  });
  for (const element of all("[data-solver]")) element.hidden = view.hidden.has(element.dataset.solver);
}

function show() {
  const view = currentView();
  fillSummary(view);
  all("#charts .js-plotly-plot").forEach(plot => Plotly.purge(plot));
  charts.replaceChildren();
  // Each chart takes its size from its place, so all have their places before the first is drawn.
  const drawings = [
    standings(view), againstTime(view), withinSolve(view),
    ...through(view, data.curves).map(curve => againstDial(view, curve)),
    ...through(view, data.grids).flatMap(grid => overTwoDials(view, grid)),
  ].filter(Boolean);
  drawings.forEach(draw => draw());
  if (!drawings.length) charts.textContent = "No solver that is shown has this score here.";
}

function chooseProblem(place) {
  problemChoice.value = place;
  data.problems.forEach((_, other) => { document.getElementById(`p${other}`).open = other === Number(place); });
  show();
}

document.querySelector("form").addEventListener("change", show);
problemChoice.addEventListener("change", () => chooseProblem(problemChoice.value));
all("a[data-problem]").forEach(link => link.addEventListener("click", () => chooseProblem(link.dataset.problem)));
chooseProblem(problemChoice.value);
