<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/upsilon/Upsilon">
    <file>edge-page.ui</file>
    <file>event-page.ui</file>
    <file>inspector.ui</file>
    <file>model-page.ui</file>
    <file>panel.ui</file>
    <file>preferences-window.ui</file>
    <file>results-view.ui</file>
    <file>variable-table.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
