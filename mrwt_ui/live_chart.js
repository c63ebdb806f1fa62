// Draws a Plotly figure, and later ones over it. See live_chart.py.

const EXPAND = { width: 10, height: 10, path: "M0 0h4v1H1v3H0zM10 0v4H9V1H6V0zM0 10V6h1v3h3v1zM10 10H6V9h3V6h1z" };
const charts = new WeakMap();
let library;

function load(src) {
  library ??= new Promise((onload, reject) => {
    const onerror = () => {
      library = undefined;
      reject(new Error("The charts did not load. Reload the page."));
    };
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
  return library;
}

function template(element) {
  const style = getComputedStyle(element);
  const theme = (name) => style.getPropertyValue(`--st-${name}`);
  const [color, ground, faint] = ["text-color", "background-color", "border-color-light"].map(theme);
  const grid = { gridcolor: faint, zerolinecolor: faint };
  const wall = { gridcolor: theme("border-color"), zerolinecolor: theme("border-color") };
  return {
    layout: {
      font: { color, family: theme("font") },
      title: { font: { weight: 700 }, x: 0, xanchor: "left", pad: { l: 4 } },
      paper_bgcolor: ground,
      plot_bgcolor: ground,
      margin: { pad: 8 },
      legend: { valign: "top", bgcolor: "rgba(0,0,0,0)" },
      hoverlabel: { bgcolor: ground, bordercolor: theme("border-color"), font: { color, family: theme("font") } },
      xaxis: { ...grid, automargin: true, showgrid: false, zeroline: false, title: { standoff: 20 } },
      yaxis: { ...grid, automargin: true, title: { standoff: 24 } },
      scene: { xaxis: wall, yaxis: wall, zaxis: wall },
    },
  };
}

class Chart {
  constructor(parent) {
    this.box = Object.assign(document.createElement("div"), { className: "live-chart" });
    this.plot = this.box.appendChild(document.createElement("div"));
    parent.append(this.box);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      this.draw();
    });
    this.observer.observe(this.box);
    const click = () => (document.fullscreenElement ? document.exitFullscreen() : this.box.requestFullscreen());
    // One object for good: a new one would make Plotly start afresh.
    this.buttons = [{ name: "Full screen", title: "Full screen", icon: EXPAND, click }];
  }

  show(data, onClick) {
    Object.assign(this, { data, onClick, template: template(this.box) });
    this.draw();
  }

  draw() {
    if (!this.size?.width) return;
    const state = JSON.stringify([this.size, this.template]) + this.data.figure;
    if (state === this.drawn) return;
    const { data, layout } = JSON.parse(this.data.figure);
    // The viewer's zoom lasts as long as the figure does, or its layout if it asks for a transition.
    const uirevision = layout.transition ? JSON.stringify(layout) : this.data.figure;
    const frame = JSON.stringify([this.size, this.template, uirevision]);
    // A transition redraws the lines alone, in half the time. With anything else to redraw it is the slower way.
    if (frame !== this.frame) delete layout.transition;
    // Plotly resets a zoom to the ranges that it was first given, so new ones need a new plot.
    const home = JSON.stringify(this.data.toolbar && [layout.xaxis?.range, layout.yaxis?.range]);
    const afresh = home !== this.home;
    Plotly[afresh ? "newPlot" : "react"](
      this.plot,
      data,
      { ...layout, ...this.size, template: this.template, uirevision },
      {
        displayModeBar: this.data.toolbar && "hover",
        displaylogo: false,
        showSendToCloud: false,
        modeBarButtonsToAdd: this.buttons,
        modeBarButtonsToRemove: ["lasso2d", "select2d"],
      },
    );
    if (afresh) this.plot.on("plotly_click", ({ points }) => this.onClick(points[0].customdata));
    Object.assign(this, { drawn: state, frame, home });
  }

  remove() {
    this.observer.disconnect();
    Plotly.purge(this.plot);
  }
}

export default async function ({ data, parentElement, setTriggerValue }) {
  await load(data.library);
  if (!charts.has(parentElement)) charts.set(parentElement, new Chart(parentElement));
  const chart = charts.get(parentElement);
  chart.show(data, (point) => point !== undefined && setTriggerValue("clicked", point));
  // Streamlit also calls this when newer data overtakes a run that is still loading.
  return () => parentElement.isConnected || chart.remove();
}
