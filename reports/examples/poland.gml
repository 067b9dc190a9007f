<?xml version="1.0" encoding="UTF-8"?>
<gml:FeatureCollection gml:id="c" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:egb="ewidencjaGruntowIBudynkow:1.0">
  <gml:featureMember><egb:EGB_DzialkaEwidencyjna gml:id="d1">
    <egb:idDzialki>999999_9.0001.41</egb:idDzialki>
    <egb:geometria><gml:Polygon gml:id="g1" srsName="urn:ogc:def:crs:EPSG::2178">
      <gml:exterior><gml:LinearRing><gml:posList>
        5540012.40 7420008.15
        5540004.85 7420096.70
        5540063.55 7420103.20
        5540071.92 7420058.34
        5540068.10 7420014.60
        5540012.40 7420008.15
      </gml:posList></gml:LinearRing></gml:exterior>
    </gml:Polygon></egb:geometria>
    <egb:poleEwidencyjne uom="ha">0.5374</egb:poleEwidencyjne>
  </egb:EGB_DzialkaEwidencyjna></gml:featureMember>
  <gml:featureMember><egb:EGB_PunktGraniczny gml:id="p101">
    <egb:geometria><gml:Point gml:id="g101" srsName="urn:ogc:def:crs:EPSG::2178">
      <gml:pos>5540012.40 7420008.15</gml:pos>
    </gml:Point></egb:geometria>
    <egb:idPunktu>101</egb:idPunktu>
  </egb:EGB_PunktGraniczny></gml:featureMember>
  <gml:featureMember><egb:EGB_PunktGraniczny gml:id="p102">
    <egb:geometria><gml:Point gml:id="g102" srsName="urn:ogc:def:crs:EPSG::2178">
      <gml:pos>5540004.85 7420096.70</gml:pos>
    </gml:Point></egb:geometria>
    <egb:idPunktu>102</egb:idPunktu>
  </egb:EGB_PunktGraniczny></gml:featureMember>
  <gml:featureMember><egb:EGB_PunktGraniczny gml:id="p103">
    <egb:geometria><gml:Point gml:id="g103" srsName="urn:ogc:def:crs:EPSG::2178">
      <gml:pos>5540063.55 7420103.20</gml:pos>
    </gml:Point></egb:geometria>
    <egb:idPunktu>103</egb:idPunktu>
  </egb:EGB_PunktGraniczny></gml:featureMember>
  <gml:featureMember><egb:EGB_PunktGraniczny gml:id="p104">
    <egb:geometria><gml:Point gml:id="g104" srsName="urn:ogc:def:crs:EPSG::2178">
      <gml:pos>5540071.92 7420058.34</gml:pos>
    </gml:Point></egb:geometria>
    <egb:idPunktu>104</egb:idPunktu>
  </egb:EGB_PunktGraniczny></gml:featureMember>
  <gml:featureMember><egb:EGB_PunktGraniczny gml:id="p105">
    <egb:geometria><gml:Point gml:id="g105" srsName="urn:ogc:def:crs:EPSG::2178">
      <gml:pos>5540068.10 7420014.60</gml:pos>
    </gml:Point></egb:geometria>
    <egb:idPunktu>105</egb:idPunktu>
  </egb:EGB_PunktGraniczny></gml:featureMember>
</gml:FeatureCollection>
