<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/upsilon/Upsilon/examples">
    <file>car-following.upsilon.json</file>
    <file>car-wash.upsilon.json</file>
    <file>epidemic.upsilon.json</file>
    <file>hydrazine.upsilon.json</file>
    <file>impatient-callers.upsilon.json</file>
    <file>inventory.upsilon.json</file>
    <file>lemonade-stand.upsilon.json</file>
    <file>load-balancer.upsilon.json</file>
    <file>machine-breakdowns.upsilon.json</file>
    <file>mmc-queue.upsilon.json</file>
    <file>month-and-day.upsilon.json</file>
    <file>prime-then-paint.upsilon.json</file>
    <file>service-desk.upsilon.json</file>
    <file>service-desks-as-objects.upsilon.json</file>
    <file>staffing-race.upsilon.json</file>
    <file>wafer-yield.upsilon.json</file>
  </gresource>
</gresources>
