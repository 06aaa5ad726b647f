// Draws each figure from the JSON that follows its place on the page.
const drawn = [...document.querySelectorAll(".plot")].map((plot) => {
  const figure = JSON.parse(plot.nextElementSibling.textContent);
  plot.style.height = `${figure.layout?.height ?? 450}px`;
  return Plotly.newPlot(plot, { ...figure, config: { responsive: true, ...figure.config } });
});

Promise.all(drawn).then(() => {
  // The plots have moved the cell that a link from the scorecard points at.
  document.querySelector(":target")?.scrollIntoView();
  document.body.dataset.drawn = "true";
});
