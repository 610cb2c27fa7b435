// The model editor: redraws the form when a choice changes its shape, and guards work that is not saved.
"use strict";

const editor = () => document.getElementById("editor");

document.addEventListener("change", (event) => {
  if (event.target.matches("#editor [data-reshapes]")) htmx.trigger(editor(), "reshape");
});
document.addEventListener("input", (event) => {
  if (!event.target.closest("#editor .controls")) return;
  editor().classList.add("edited");
  editor().dataset.unsaved = "";
});
// What is typed while a reply is on its way would be lost when the reply replaces the form.
document.addEventListener("beforeinput", (event) => {
  if (editor().classList.contains("htmx-request")) event.preventDefault();
});
document.addEventListener("htmx:beforeOnLoad", (event) => {
  const reply = event.detail.xhr;
  if (reply.getResponseHeader("HX-Redirect")) {
    delete editor().dataset.unsaved;
  } else if (reply.status !== 200 || !reply.responseURL.endsWith(editor().getAttribute("action"))) {
    event.preventDefault();
    reportFailure();
  }
});
document.addEventListener("htmx:sendError", reportFailure);
window.addEventListener("beforeunload", (event) => {
  if ("unsaved" in editor().dataset) event.preventDefault();
});

function reportFailure() {
  editor().classList.remove("htmx-request");
  editor().querySelector(".toolbar .result").textContent =
    "The server did not take that. Your draft is still here: if you were signed out, sign in in another tab and try again.";
}
