// Replaces each static plot by a live one. If plotly.js does not arrive, the picture stays.
setTimeout(() => {
  // The library runs with "define" hidden from it alone; require.js would capture it otherwise.
  const load = async url => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    const module = { exports: {} };
    new Function("define", "module", "exports", await response.text())(undefined, module, module.exports);
    return module.exports;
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
    (window.fpsPlotly ??= load(plot.dataset.plotly)).then(async plotly => {
      const { data, layout } = JSON.parse(plot.dataset.figure);
      layout.font = { color: getComputedStyle(plot).color, ...layout.font };
      layout.width = Math.min(layout.width, plot.clientWidth || layout.width);
      const config = { displaylogo: false, showSendToCloud: false, toImageButtonOptions: { format: "svg", filename: "plot" } };
      await plotly.newPlot(plot.insertBefore(live, picture), data, layout, config);
      picture.remove();
      plot.dataset.state = "live";
    }).catch(() => {
      live.remove();
      window.fpsPlotly = undefined;
      plot.dataset.state = "static";
    });
  }
});
