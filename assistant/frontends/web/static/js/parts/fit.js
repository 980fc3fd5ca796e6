// A step's type is as large as lets all of it stand above Done, where no amount can be missed.

const SIZES = [1.15, 1, 0.92, 0.84, 0.76, 0.68, 0.6];
const SMALLEST_PIXELS = 13.5;
let fitted = null;

export function fit(bench) {
  // The dock is drawn after the bench.
  queueMicrotask(() => {
    const words = [...bench.querySelectorAll(".words")].map((heading) => heading.textContent).join();
    const shape = [bench.textContent.replace(/\d/g, ""), innerWidth, innerHeight, bench.offsetTop].join();
    if (!bench.isConnected || (fitted?.bench === bench && fitted.shape === shape)) return;
    const isNew = fitted?.words !== words;
    fitted = { bench, shape, words };
    const card = bench.querySelector(".step");
    const room = innerHeight - document.querySelector(".dock").offsetHeight - 8;
    const scrollsItself = getComputedStyle(bench).overflowY === "auto";
    const overflow = () =>
      scrollsItself
        ? bench.scrollHeight - bench.clientHeight
        : card.getBoundingClientRect().bottom + scrollY - room;
    for (const size of SIZES) {
      bench.style.setProperty("--fit", size);
      if (overflow() <= 0 || parseFloat(getComputedStyle(card).fontSize) <= SMALLEST_PIXELS) break;
    }
    // Where even the smallest is too large, what stands above the step scrolls away.
    const above = bench.offsetTop - document.querySelector(".top").offsetHeight - 8;
    if (isNew) bench.scrollTop = 0;
    if (isNew || scrollY <= above) scrollTo(0, Math.min(above, overflow()));
  });
}
