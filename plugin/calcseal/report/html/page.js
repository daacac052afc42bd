const filter = document.getElementById("failed-only");
const applyFilter = () => document.body.classList.toggle("failed-only", filter.checked);
filter.addEventListener("change", applyFilter);
applyFilter();

// Not every browser follows a link within MathML, and none can scroll to what the filter hides.
document.addEventListener("click", (event) => {
  const address = event.target.closest("[href^='#']")?.getAttribute("href");
  const target = address && document.getElementById(address.slice(1));
  if (!target) return;
  if (!target.getClientRects().length) {
    filter.checked = false;
    applyFilter();
  }
  event.preventDefault();
  location.hash = address;
  target.scrollIntoView();
});
