// The settings page's display script: choosing another shift hands the line over, and shows the last shift's count.
webMI.trigger.connect(
  'valuechanged',
  ({ value }) => {
    webMI.data.call('HandOver', { shift: value }, (reply) => {
      if (reply.error) alert(`The shift was not handed over: ${reply.errorstring}`);
      else if (reply.bottles !== undefined) alert(`The last shift filled ${reply.bottles} bottles.`);
    });
  },
  'shift',
);
