// Until the app runs, nothing else can say that it has failed to arrive or to start. This is a classic script and is
// copied as it stands, so that it also runs in an old browser and in a page opened as a file.
addEventListener(
  "error",
  () => {
    const waiting = document.getElementById("waiting");
    if (!waiting) return;
    waiting.textContent =
      location.protocol === "file:"
        ? "This game must be opened through a web server, not as a file."
        : "The game could not be downloaded, or this browser is too old for it. Reload the page to try again.";
  },
  true,
);
