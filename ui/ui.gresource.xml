<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/upsilon/Upsilon">
    <file>canvas-menus.ui</file>
    <file>edge-page.ui</file>
    <file>event-page.ui</file>
    <file>experiments-view.ui</file>
    <file>group-page.ui</file>
    <file>help-window.ui</file>
    <file>inspector.ui</file>
    <file>model-page.ui</file>
    <file>note-page.ui</file>
    <file>panel.ui</file>
    <file>preferences-window.ui</file>
    <file>results-view.ui</file>
    <file>shortcuts-window.ui</file>
    <file>steps-view.ui</file>
    <file>variable-table.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
