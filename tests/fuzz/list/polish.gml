<g:FeatureCollection xmlns:g="http://www.opengis.net/gml/3.2" xmlns="ewidencjaGruntowIBudynkow:1.0">
<EGB_OsobaFizyczna><pierwszeImie>a</pierwszeImie></EGB_OsobaFizyczna>
<EGB_DzialkaEwidencyjna><idDzialki>146501_1.0001.1</idDzialki><koniecObiekt/>
<poleEwidencyjne uom="ha">0.0154</poleEwidencyjne>
<geometria><g:MultiSurface srsName="EPSG:2178"><g:surfaceMember><g:Polygon>
<g:exterior><g:Ring><g:curveMember><g:Curve><g:segments>
<g:Arc><g:posList>5800000 7500000 5800010 7500010 5800000 7500020</g:posList></g:Arc>
<g:LineStringSegment><g:pos>5800000 7500020</g:pos><g:pos>5800000 7500000</g:pos></g:LineStringSegment>
</g:segments></g:Curve></g:curveMember></g:Ring></g:exterior>
<g:interior><g:Circle><g:coordinates>5800004,7500009 5800005,7500010 5800004,7500011</g:coordinates></g:Circle></g:interior>
</g:Polygon></g:surfaceMember></g:MultiSurface></geometria></EGB_DzialkaEwidencyjna>
<EGB_PunktGraniczny><geometria><g:Point srsDimension="3"><g:pos>5800000 7500000 9</g:pos></g:Point></geometria>
<idPunktu>146501_1.0001.7</idPunktu><oznWMaterialeZrodlowym>7a</oznWMaterialeZrodlowym><kodStabilizacji>3</kodStabilizacji></EGB_PunktGraniczny>
</g:FeatureCollection>
