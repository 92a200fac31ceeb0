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
    const live = document.createElement("div");
    (window.fpsPlotly ??= load(plot.dataset.plotly)).then(async plotly => {
      const { data, layout } = JSON.parse(plot.dataset.figure);
      layout.font = { color: getComputedStyle(plot).color, ...layout.font };
      layout.width = Math.min(layout.width, plot.clientWidth || layout.width);
      const picture = plot.firstElementChild;
      await plotly.newPlot(plot.appendChild(live), data, layout, { displaylogo: false });
      picture.remove();
      plot.dataset.state = "live";
    }).catch(() => {
      live.remove();
      window.fpsPlotly = undefined;
      plot.dataset.state = "static";
    });
  }
});
