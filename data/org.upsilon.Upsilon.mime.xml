<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-upsilon+json">
    <comment>Upsilon model</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.upsilon.Upsilon"/>
    <glob pattern="*.upsilon.json" weight="60"/>
    <glob pattern="*.upsilon"/>
    <magic>
      <match type="string" offset="0" value="{">
        <match type="string" offset="1:16" value="&quot;format&quot;: &quot;upsilon&quot;"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
