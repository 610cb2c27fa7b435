// Draws each element that has a data-chart address. A point whose customdata is an address opens it.
"use strict";

const CHART_CONFIG = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtons: [["toImage", "zoom2d", "resetScale2d"]],
};

async function figureAt(address) {
  if (address.startsWith("#")) return JSON.parse(document.querySelector(address).textContent);
  const response = await fetch(address);
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

async function drawChart(element) {
  try {
    const figure = await figureAt(element.dataset.chart);
    if (!element.isConnected) return;
    await Plotly.newPlot(element, figure.data, figure.layout, CHART_CONFIG);
  } catch {
    element.textContent = "The chart could not be loaded. Reload the page to try again.";
    return;
  }
  const addressOf = (event) => event.points[0].customdata;
  const setCursor = (cursor) => { element.querySelector(".nsewdrag").style.cursor = cursor; };
  element.on("plotly_click", (event) => { if (addressOf(event)) location.assign(addressOf(event)); });
  element.on("plotly_hover", (event) => setCursor(addressOf(event) ? "pointer" : ""));
  element.on("plotly_unhover", () => setCursor(""));
}

htmx.onLoad((root) => root.querySelectorAll("[data-chart]").forEach(drawChart));
