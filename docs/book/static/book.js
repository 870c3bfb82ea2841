"use strict";

// A page in a folder may not read its neighbours, so a search lists them without extracts.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// On a narrow screen, a tap enlarges a picture around that spot, and another shrinks it again.
document.addEventListener("click", ({ target, offsetX }) => {
  if (!target.matches(".book-still img, .taktlab-picture img")) return;
  const [frame, share] = [target.parentElement, offsetX / target.width];
  frame.classList.toggle("book-enlarged");
  frame.scrollLeft = share * target.width - frame.clientWidth / 2;
});
