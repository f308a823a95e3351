// Streamlit's sliders, tabs and menus take their direction from the browser's language, and not from the page's.
function pointWidgets(lang) {
  Object.defineProperty(navigator, "language", { value: lang, configurable: true });
  window.dispatchEvent(new Event("languagechange"));
  delete navigator.language; // the server still learns the true one
}

// Tables are drawn on a canvas, which sets every line left to right and every number with Latin separators.
function teachCanvases(method) {
  const draw = CanvasRenderingContext2D.prototype[method];
  CanvasRenderingContext2D.prototype[method] = function (text, ...place) {
    let shown = String(text);
    if (document.documentElement.lang === "fa") {
      if (/[\u0621-\u064a]/.test(shown)) shown = `\u2067${shown}\u2069`;
      else if (/^[-+]?[\d.,]+( ?%)?$/.test(shown)) shown = shown.replace(".", "٫").replaceAll(",", "٬").replace(/(.*?) ?%/, "٪$1");
    }
    draw.call(this, shown, ...place);
  };
}

// A table's first column is its rightmost, which one that is too wide would hide.
function showFirstColumns() {
  for (const table of document.querySelectorAll(".dvn-scroller:not([data-turned])")) {
    table.dataset.turned = "";
    new ResizeObserver(() => (table.scrollLeft = table.scrollWidth)).observe(table.firstElementChild ?? table);
  }
}

const english = new WeakMap();

// Streamlit's own few words have no setting. `words` has "#" in the place of a number.
function reword(words) {
  if (words.size) showFirstColumns();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const node = texts.currentNode;
    const before = english.get(node);
    const text = before?.shown === node.data ? before.text : node.data;
    if (text.length > 40 || node.parentElement.closest(".stHtml")) continue;
    const number = text.match(/\d+/)?.[0];
    const shown = words.get(text.replace(/\d+/, "#"))?.replace("#", Number(number).toLocaleString("fa")) ?? text;
    if (shown === node.data) continue;
    english.set(node, { text, shown });
    node.data = shown;
  }
}

export default function ({ data }) {
  pointWidgets(data.lang);
  window.atlasWords?.disconnect();
  const words = new Map(Object.entries(data.words));
  reword(words);
  if (!words.size) return;
  if (!window.atlasWords) ["fillText", "strokeText"].forEach(teachCanvases);
  let isDue = false;
  window.atlasWords = new MutationObserver(() => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      reword(words);
    });
  });
  window.atlasWords.observe(document.body, { childList: true, characterData: true, subtree: true });
}
