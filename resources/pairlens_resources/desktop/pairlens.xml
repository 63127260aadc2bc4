<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pairlens">
    <comment>Pairlens project</comment>
    <sub-class-of type="application/json"/>
    <icon name="pairlens"/>
    <glob pattern="*.pairlens"/>
  </mime-type>
</mime-info>
