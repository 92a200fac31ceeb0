// Replaces each static plot by a live one. If plotly.js does not arrive, the picture stays.
// This is sent on one line, through NotebookOutput.WithImage: each comment has a line of its own, each statement ends
// in a semicolon, and there is no apostrophe and no vertical bar.
setTimeout(() => {
  // The library runs with "define" hidden from it alone; require.js would capture it otherwise.
  const load = async (url, integrity) => {
    const response = await fetch(url, { integrity });
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    const module = { exports: {} };
    new Function("define", "module", "exports", await response.text())(undefined, module, module.exports);
    return module.exports;
  };
  // An axis that is zoomed in between its multiples of pi gets decimal ticks.
  const fitTicks = (plotly, chart) => {
    for (const [name, axis] of Object.entries(chart.layout)) {
      if (!axis?.ticktext?.some(label => `${label}`.includes("π"))) continue;
      const inView = axis.tickvals.filter(x => Math.min(...axis.range) <= x && x <= Math.max(...axis.range));
      const mode = inView.length < 3 ? "auto" : "array";
      if (mode !== (axis.tickmode ?? "array")) plotly.relayout(chart, `${name}.tickmode`, mode);
    }
  };
  for (const plot of document.querySelectorAll(".fps-plot[data-figure]:not([data-state])")) {
    plot.dataset.state = "loading";
    const picture = plot.firstElementChild;
    const live = document.createElement("div");
    if (picture.src) {
      const link = Object.assign(document.createElement("a"), { href: picture.src, download: "plot.svg", textContent: "Save as SVG" });
      link.style = "display:block;width:fit-content;font:12px sans-serif;color:inherit;opacity:.7";
      plot.append(link);
    }
    (window.fpsPlotly ??= load(plot.dataset.plotly, plot.dataset.integrity)).then(async plotly => {
      const { data, layout } = JSON.parse(plot.dataset.figure);
      layout.font = { color: getComputedStyle(plot).color, ...layout.font };
      layout.width = Math.min(layout.width, plot.clientWidth ? plot.clientWidth : layout.width);
      const config = { displaylogo: false, showSendToCloud: false, toImageButtonOptions: { format: "svg", filename: "plot" } };
      await plotly.newPlot(plot.insertBefore(live, picture), data, layout, config);
      fitTicks(plotly, live);
      live.on("plotly_relayout", () => fitTicks(plotly, live));
      picture.remove();
      plot.dataset.state = "live";
    }).catch(error => {
      console.warn(`Fps shows a picture in place of the live chart, for which it needs ${plot.dataset.plotly} with the expected hash.`, error);
      live.remove();
      window.fpsPlotly = undefined;
      plot.dataset.state = "static";
    });
  }
});
