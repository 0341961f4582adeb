// Links and snippets as released versions wrote them. People keep these in their pages: add, but never change.

export default {
  links: [
    {
      link: "v=1&function=himmelblau&method=paper&lipschitz=40&first-split=12&tolerance=0.01&level=3&end=pl59bh",
      attributes: {
        function: "himmelblau",
        method: "paper",
        lipschitz: "40",
        "first-split": "12",
        tolerance: "0.01",
        level: "3",
      },
      shows: { level: 3, run: 1 },
    },
    {
      link: "v=1&formula=sin(x)%20+%20sin(10x/3)&domain=2.7..7.5&goal=max&method=paper&first-split=12&view=figure&run=2&level=4&speed=frame&theme=dark&end=hk5uu3",
      attributes: {
        formula: "sin(x) + sin(10x/3)",
        domain: "2.7..7.5",
        goal: "max",
        method: "paper",
        "first-split": "12",
        view: "figure",
        run: "2",
        level: "4",
        speed: "frame",
        theme: "dark",
      },
      shows: { level: 4, run: 2 },
    },
    {
      link: "v=1&formula=x%C2%B2+y^2-z&domain=-2..2,%20-2..2,%200..%CF%80&constraints=x+y%3E=1&method=certified&axes=1,3&zoom=-0.5..0.5,2..3&level=2&end=nqsz56",
      attributes: {
        formula: "x²+y^2-z",
        domain: "-2..2, -2..2, 0..π",
        constraints: "x+y>=1",
        method: "certified",
        axes: "1,3",
        zoom: "-0.5..0.5,2..3",
        level: "2",
      },
      shows: { level: 2, run: 1 },
    },
    {
      link: "v=1&function=problem-02&scale=log&first-split=60&exercise&end",
      attributes: { function: "problem-02", scale: "log", "first-split": "60", exercise: "" },
      shows: { level: 1, run: 1 },
    },
  ],
  tag: `<script src="granular-sieve.js"></script>
<granular-sieve formula="x^2 + y^2" domain="-2..2, -2..2" constraints="x + y &gt;= 1" method="paper" lipschitz="6" first-split="8" level="3" controls="playback"></granular-sieve>`,
  iframe: `<iframe src="embed.html#v=1&amp;function=rastrigin&amp;method=paper&amp;lipschitz=25&amp;first-split=15&amp;level=3&amp;controls=none&amp;end=10imnb8" title="Granular Sieve" width="100%" height="720" frameborder="0"></iframe>`,
};
