<LandXML>
<Units><Metric linearUnit="meter" areaUnit="hectare"/></Units>
<CoordinateSystem epsgCode="28356"/>
<CgPoints><CgPoint name="A" code="K" northingStdError="0.01">0 0 5</CgPoint><CgPoint name="B">0 20</CgPoint></CgPoints>
<Parcels><Parcel name="P" area="0.04"><CoordGeom>
<Curve rot="ccw" radius="10"><Start pntRef="A"/><Center>0 10</Center><End pntRef="B"/></Curve>
<IrregularLine><Start pntRef="B"/><End>20 0</End><PntList2D>0 20 20 20 20 0</PntList2D></IrregularLine>
<Line><Start pntRef="A"/><End>20 0</End></Line>
</CoordGeom><Parcels><Parcel name="Q" pclRef="P"/></Parcels></Parcel></Parcels>
</LandXML>
