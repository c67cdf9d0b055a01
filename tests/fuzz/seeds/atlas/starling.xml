<?xml version="1.0" encoding="UTF-8"?>
<TextureAtlas imagePath="a.png" width="64" height="64">
<SubTexture name="a01" x="3" y="5" width="9" height="6" rotated="true" frameX="-4" frameY="-2" frameWidth="16" frameHeight="16"/>
</TextureAtlas>
