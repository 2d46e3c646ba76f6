<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/upsilon/Upsilon/icons/scalable/apps">
    <file>org.upsilon.Upsilon.svg</file>
  </gresource>
</gresources>
