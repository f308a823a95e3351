// Streamlit adds a step to the history for each change of the link, and Back would then seem to do nothing.
function keepOneStepPerPage() {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const isSamePage = new URL(address, location.href).pathname === location.pathname;
    (isSamePage ? history.replaceState.bind(history) : push)(state, title, address);
    carryLink();
  };
  new MutationObserver(carryLink).observe(document.body, { childList: true, subtree: true });
}

// A page opened in a new tab starts from its link alone.
function carryLink() {
  for (const link of document.querySelectorAll('a[data-testid$="NavLink"], a[data-testid$="DropdownLink"]')) {
    if (link.origin === location.origin && link.search !== location.search) link.search = location.search;
  }
}

// A tab that opens below the fold comes into view.
function revealTabs() {
  const tabs = document.querySelector('[class*="st-key-tabs-"]');
  if (!(tabs?.getBoundingClientRect().top > 0.7 * innerHeight)) return;
  tabs.style.minHeight = "85vh"; // its charts may still be loading
  tabs.scrollIntoView({ behavior: "smooth" });
}

function followTabs() {
  const soon = () => setTimeout(() => (isRunning() ? soon() : revealTabs()), 150);
  const isRunning = () => !document.querySelector('[data-test-script-state="notRunning"]');
  document.addEventListener("click", ({ target }) => target.closest?.('[role="tab"]') && soon(), true);
  if (new URLSearchParams(location.search).has("tab")) soon();
}

export default function ({ data, parentElement, setStateValue }) {
  if (!window.atlasIsPrepared) {
    keepOneStepPerPage();
    followTabs();
  }
  // A fresh server calls an old address "not found" before our script can send it on.
  if (data.forwarded) document.querySelector('[role="dialog"] button[aria-label="Close"]')?.click();
  window.atlasIsPrepared = true;
  document.documentElement.lang = data.lang;
  if (!location.search) history.replaceState(history.state, "", `?${data.firstLink}`);
  carryLink();

  // The server is told the page's width only when its guess is off, since each report costs a rerun.
  const holder = (parentElement.host ?? parentElement).closest(".st-key-viewport");
  const page = holder.closest('[data-testid="stVerticalBlock"]');
  let timer;
  function reportSoon() {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // style.css hides the holder. On a slow machine it comes late, and widens the page.
      if (getComputedStyle(holder).display !== "none") return reportSoon();
      // `data` lags while a run is under way, so what was last reported counts for more.
      const known = window.atlasViewport ?? data;
      const size = { width: page.clientWidth, stacked: window.innerWidth <= 640 };
      if (size.width > 0 && (Math.abs(size.width / known.width - 1) > 0.05 || size.stacked !== known.stacked)) {
        window.atlasViewport = size;
        setStateValue("size", size);
      }
    }, 300);
  }
  const observer = new ResizeObserver(reportSoon);
  observer.observe(page);
  return () => {
    clearTimeout(timer);
    observer.disconnect();
  };
}
