// Draws each figure from the JSON that follows its place on the page.
const drawn = [...document.querySelectorAll(".plot")].map((plot) => {
  const figure = JSON.parse(plot.nextElementSibling.textContent);
  // Plotly follows the window only if it is responsive, and then keeps its height only in a box that holds it.
  plot.style.height = `${figure.layout?.height ?? 450}px`;
  return Plotly.newPlot(plot, { ...figure, config: { ...figure.config, responsive: true } });
});

Promise.all(drawn).then(() => {
  // The plots have moved the cell that a link from the scorecard points at.
  document.querySelector(":target")?.scrollIntoView();
  document.body.dataset.drawn = "true";
});
