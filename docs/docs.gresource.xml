<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/upsilon/Upsilon/docs">
    <file>command-line.md</file>
    <file>debugging.md</file>
    <file>experiments.md</file>
    <file>file-format.md</file>
    <file>fitting.md</file>
    <file>from-sigma.md</file>
    <file>from-tao.md</file>
    <file>language-sheet.md</file>
    <file>language.md</file>
    <file>limits.md</file>
    <file>performance.md</file>
    <file>plots.md</file>
    <file>race.md</file>
    <file>running.md</file>
    <file>steady-state.md</file>
    <file>window.md</file>
  </gresource>
</gresources>
