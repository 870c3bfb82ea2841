// Brings every exported player on the page to life.
(() => {
  "use strict";
  const KEYS = { Home: "First", ArrowLeft: "Back", " ": "Play", ArrowRight: "Forward", End: "Last" };
  const PAUSE_ICON = "M2 1h3v10H2zM7 1h3v10H7z";

  function start(player) {
    if (player.dataset.started) return;
    player.dataset.started = "yes";
    const find = (selector) => player.querySelector(selector);
    const { pictures, frames, pace } = JSON.parse(find("script").textContent);
    const [image, slider, caption] = ["img", "input", ".taktlab-caption"].map(find);
    const [label, icon] = ["[name=Play] span", "[name=Play] path"].map(find);
    const playIcon = icon.getAttribute("d");
    const last = frames.length - 1;
    let index = Number(slider.defaultValue);
    let timer = null;
    pictures[frames[index][0]] = image.getAttribute("src");

    function go(wanted, playing = false) {
      index = Math.min(Math.max(wanted, 0), last);
      const [picture, line, words, count] = frames[index];
      image.src = pictures[picture];
      image.alt = caption.textContent = words;
      slider.value = index;
      slider.setAttribute("aria-valuetext", count);
      find(".taktlab-count").textContent = count;
      player.querySelectorAll("li").forEach((item, number) => {
        if (number === line) item.setAttribute("aria-current", "step");
        else item.removeAttribute("aria-current");
      });
      clearTimeout(timer);
      timer = playing && index < last ? setTimeout(go, pace * 1000, index + 1, true) : null;
      label.textContent = timer ? "Pause" : "Play";
      icon.setAttribute("d", timer ? PAUSE_ICON : playIcon);
      if (index < last) new Image().src = pictures[frames[index + 1][0]]; // ready when it is wanted
    }

    const actions = {
      First: () => go(0),
      Back: () => go(index - 1),
      Play: () => (timer ? go(index) : go(index === last ? 0 : index + 1, true)),
      Forward: () => go(index + 1),
      Last: () => go(last),
    };
    for (const [name, action] of Object.entries(actions)) {
      find(`[name=${name}]`).addEventListener("click", action);
    }
    slider.addEventListener("input", () => go(Number(slider.value)));

    // Among other things on a page, a player takes keys only while it has the focus.
    const alone = document.body.classList.contains("taktlab-alone");
    (alone ? document : player).addEventListener("keydown", (event) => {
      const pressesButton = event.key === " " && event.target.closest("button");
      if (!KEYS[event.key] || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      actions[KEYS[event.key]]();
    });
    slider.setAttribute("aria-valuetext", frames[index][3]);
  }

  const startAll = () => document.querySelectorAll(".taktlab-page").forEach(start);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", startAll);
  else startAll();
})();
