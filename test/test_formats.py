import os, numpy as np, pytest
from osgeo import gdal
from qgis.core import *
from terrains import mountains
from workbench import *
def test_p(work):
    gdal.SetConfigOption("GDAL_PAM_ENABLED","YES")
    G=mountains((12,14),9); G[0,:4]=np.nan
    dem=work.raster(G); obs=work.points([(5,5),(2,9)])
    def t(a,k,e,**p):
        try: return work.run(a,INPUT=dem,**p,**{k:work.path("."+e)})[k]
        except Exception as x: return Exception(str(x)[-60:].strip())
    for e in QgsVectorFileWriter.supportedFormatExtensions():
        o=[]
        for a,k,p in (("sequentialsiting","OUTPUT",dict(SITES=2)),("coveragereport","GAPS",dict(OBSERVERS=obs)),("tradeoff","TABLE",dict(SITES=2))):
            r=t(a,k,e,**p)
            if isinstance(r,str):
                l=QgsVectorLayer(r); f=list(l.getFeatures()); r=(len(f),len(l.fields()),l.crs().authid(),f and f[0].hasGeometry(), work.log.warnings)
            else: r="R" if "cannot hold" in str(r) else r
            o.append(r)
        print(e,o,flush=True)
    ref=work.map("viewshed",INPUT=dem,OBSERVERS=obs)
    for e in QgsRasterFileWriter.supportedFormatExtensions():
        r=t("viewshed","OUTPUT",e,OBSERVERS=obs)
        if isinstance(r,str):
            try: work.run("viewshed",INPUT=r,OBSERVERS=obs); g="ACCEPTED"
            except Exception as x: g=str(x)[-30:]
            print("\n",e,np.array_equal(read(r),ref,equal_nan=True),QgsRasterLayer(r).crs().authid(),g,flush=True)
        else: print(e,"R" if "this format" in str(r) else r,end="; ",flush=True)
