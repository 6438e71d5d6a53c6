// A uPlot chart over time, in the page's colours, that is as wide as its element.

export const colour = name => getComputedStyle(document.body).getPropertyValue('--' + name);

export function chart(element, height, series, options = {}) {
  const axis = {
    stroke: () => colour('faint'),
    grid: { stroke: () => colour('rule'), width: 1 },
    ticks: { show: false },
    font: '12px ' + getComputedStyle(document.body).fontFamily,
  };
  const plot = new uPlot({
    width: element.clientWidth,
    height,
    scales: { x: { time: false } },
    legend: { show: false },
    cursor: { show: false },
    padding: [8, 22, 0, 0],
    axes: [
      { ...axis, size: 24, values: (_, ticks) => ticks.map(it => `${it} s`) },
      { ...axis, size: 54, space: 24, values: (_, ticks) => ticks.map(it => +it.toPrecision(6)) },
    ],
    series: [{}, ...series],
    ...options,
  }, [[], ...series.map(() => [])], element);
  return data => {
    if (element.clientWidth !== plot.width) plot.setSize({ width: element.clientWidth, height });
    plot.setData(data);
  };
}
