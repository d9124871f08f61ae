<?xml version="1.0" encoding="UTF-8"?>
<!-- The site of an imaginary garden centre. -->
<NODE label="Garden centre" target="index.html">
  <NODE label="Plants" target="plants.html" color="#2e8b57" icon="leaf.png">
    <NODE label="Trees" target="plants/trees.html" icon="leaf.png">
      <NODE label="Acer" target="plants/trees/acer.html"/>
      <NODE label="Alder" target="plants/trees/alder.html"/>
      <NODE label="Ash" target="plants/trees/ash.html"/>
      <NODE label="Beech" target="plants/trees/beech.html"/>
      <NODE label="Birch" target="plants/trees/birch.html"/>
      <NODE label="Cedar" target="plants/trees/cedar.html"/>
      <NODE label="Cherry" target="plants/trees/cherry.html"/>
      <NODE label="Chestnut" target="plants/trees/chestnut.html"/>
      <NODE label="Cypress" target="plants/trees/cypress.html"/>
      <NODE label="Elm" target="plants/trees/elm.html"/>
      <NODE label="Fir" target="plants/trees/fir.html"/>
      <NODE label="Ginkgo" target="plants/trees/ginkgo.html"/>
      <NODE label="Hawthorn" target="plants/trees/hawthorn.html"/>
      <NODE label="Hazel" target="plants/trees/hazel.html"/>
      <NODE label="Holly" target="plants/trees/holly.html"/>
      <NODE label="Hornbeam" target="plants/trees/hornbeam.html"/>
      <NODE label="Larch" target="plants/trees/larch.html"/>
      <NODE label="Lime" target="plants/trees/lime.html"/>
      <NODE label="Magnolia" target="plants/trees/magnolia.html"/>
      <NODE label="Oak" target="plants/trees/oak.html"/>
      <NODE label="Pine" target="plants/trees/pine.html"/>
      <NODE label="Poplar" target="plants/trees/poplar.html"/>
      <NODE label="Rowan" target="plants/trees/rowan.html"/>
      <NODE label="Spruce" target="plants/trees/spruce.html"/>
      <NODE label="Willow" target="plants/trees/willow.html"/>
      <NODE label="Yew" target="plants/trees/yew.html"/>
    </NODE>
    <NODE label="Shrubs" target="plants/shrubs.html" icon="leaf.png">
      <NODE label="Box" target="plants/shrubs/box.html"/>
      <NODE label="Buddleia" target="plants/shrubs/buddleia.html"/>
      <NODE label="Camellia" target="plants/shrubs/camellia.html"/>
      <NODE label="Hydrangea" target="plants/shrubs/hydrangea.html"/>
      <NODE label="Lavender" target="plants/shrubs/lavender.html"/>
      <NODE label="Lilac" target="plants/shrubs/lilac.html"/>
      <NODE label="Rhododendron" target="plants/shrubs/rhododendron.html"/>
      <NODE label="Viburnum" target="plants/shrubs/viburnum.html"/>
    </NODE>
    <NODE label="Roses" target="plants/roses.html" icon="leaf.png">
      <NODE label="Climbing" target="plants/roses/climbing.html"/>
      <NODE label="Floribunda" target="plants/roses/floribunda.html"/>
      <NODE label="Hybrid tea" target="plants/roses/hybrid-tea.html"/>
      <NODE label="Rambling" target="plants/roses/rambling.html"/>
      <NODE label="Miniature" target="plants/roses/miniature.html"/>
    </NODE>
    <NODE label="Perennials" target="plants/perennials.html" icon="leaf.png">
      <NODE label="Aster" target="plants/perennials/aster.html"/>
      <NODE label="Delphinium" target="plants/perennials/delphinium.html"/>
      <NODE label="Geranium" target="plants/perennials/geranium.html"/>
      <NODE label="Hellebore" target="plants/perennials/hellebore.html"/>
      <NODE label="Hosta" target="plants/perennials/hosta.html"/>
      <NODE label="Iris" target="plants/perennials/iris.html"/>
      <NODE label="Lupin" target="plants/perennials/lupin.html"/>
      <NODE label="Peony" target="plants/perennials/peony.html"/>
      <NODE label="Phlox" target="plants/perennials/phlox.html"/>
      <NODE label="Salvia" target="plants/perennials/salvia.html"/>
    </NODE>
    <NODE label="Bulbs" target="plants/bulbs.html" icon="leaf.png">
      <NODE label="Allium" target="plants/bulbs/allium.html"/>
      <NODE label="Crocus" target="plants/bulbs/crocus.html"/>
      <NODE label="Daffodil" target="plants/bulbs/daffodil.html"/>
      <NODE label="Hyacinth" target="plants/bulbs/hyacinth.html"/>
      <NODE label="Snowdrop" target="plants/bulbs/snowdrop.html"/>
      <NODE label="Tulip" target="plants/bulbs/tulip.html"/>
    </NODE>
    <NODE label="Climbers" target="plants/climbers.html" icon="leaf.png">
      <NODE label="Clematis" target="plants/climbers/clematis.html"/>
      <NODE label="Honeysuckle" target="plants/climbers/honeysuckle.html"/>
      <NODE label="Ivy" target="plants/climbers/ivy.html"/>
      <NODE label="Jasmine" target="plants/climbers/jasmine.html"/>
      <NODE label="Wisteria" target="plants/climbers/wisteria.html"/>
    </NODE>
    <NODE label="Alpines" target="plants/alpines.html" icon="leaf.png">
      <NODE label="Gentian" target="plants/alpines/gentian.html"/>
      <NODE label="Saxifrage" target="plants/alpines/saxifrage.html"/>
      <NODE label="Sedum" target="plants/alpines/sedum.html"/>
      <NODE label="Thrift" target="plants/alpines/thrift.html"/>
      <NODE label="Edelweiss" target="plants/alpines/edelweiss.html"/>
    </NODE>
    <NODE label="Bedding" target="plants/bedding.html" icon="leaf.png">
      <NODE label="Begonia" target="plants/bedding/begonia.html"/>
      <NODE label="Lobelia" target="plants/bedding/lobelia.html"/>
      <NODE label="Marigold" target="plants/bedding/marigold.html"/>
      <NODE label="Pansy" target="plants/bedding/pansy.html"/>
      <NODE label="Petunia" target="plants/bedding/petunia.html"/>
      <NODE label="Verbena" target="plants/bedding/verbena.html"/>
    </NODE>
    <NODE label="Hedging" target="plants/hedging.html" icon="leaf.png">
      <NODE label="Laurel" target="plants/hedging/laurel.html"/>
      <NODE label="Privet" target="plants/hedging/privet.html"/>
      <NODE label="Blackthorn" target="plants/hedging/blackthorn.html"/>
    </NODE>
    <NODE label="Bamboo" target="plants/bamboo.html" icon="leaf.png">
      <NODE label="Clumping" target="plants/bamboo/clumping.html"/>
      <NODE label="Running" target="plants/bamboo/running.html"/>
      <NODE label="Dwarf" target="plants/bamboo/dwarf.html"/>
    </NODE>
    <NODE label="House plants" target="plants/house-plants.html" icon="leaf.png">
      <NODE label="Cacti" target="plants/house-plants/cacti.html"/>
      <NODE label="Ferns" target="plants/house-plants/ferns.html"/>
      <NODE label="Orchids" target="plants/house-plants/orchids.html"/>
      <NODE label="Palms" target="plants/house-plants/palms.html"/>
      <NODE label="Succulents" target="plants/house-plants/succulents.html"/>
    </NODE>
    <NODE label="Grasses" target="plants/grasses.html" icon="leaf.png"/>
  </NODE>
  <NODE label="Kitchen garden" target="kitchen-garden.html" color="#d55e00" icon="apple.png">
    <NODE label="Fruit" target="kitchen-garden/fruit.html" icon="apple.png">
      <NODE label="Apples" target="kitchen-garden/fruit/apples.html">
        <NODE label="Cooking" target="kitchen-garden/fruit/apples/cooking.html">
          <NODE label="Bramley" target="kitchen-garden/fruit/apples/cooking/bramley.html"/>
          <NODE label="Grenadier" target="kitchen-garden/fruit/apples/cooking/grenadier.html"/>
          <NODE label="Howgate Wonder" target="kitchen-garden/fruit/apples/cooking/howgate-wonder.html"/>
        </NODE>
        <NODE label="Dessert" target="kitchen-garden/fruit/apples/dessert.html">
          <NODE label="Braeburn" target="kitchen-garden/fruit/apples/dessert/braeburn.html"/>
          <NODE label="Cox" target="kitchen-garden/fruit/apples/dessert/cox.html"/>
          <NODE label="Discovery" target="kitchen-garden/fruit/apples/dessert/discovery.html"/>
          <NODE label="Russet" target="kitchen-garden/fruit/apples/dessert/russet.html"/>
          <NODE label="Gala" target="kitchen-garden/fruit/apples/dessert/gala.html"/>
        </NODE>
        <NODE label="Cider" target="kitchen-garden/fruit/apples/cider.html">
          <NODE label="Dabinett" target="kitchen-garden/fruit/apples/cider/dabinett.html"/>
          <NODE label="Kingston Black" target="kitchen-garden/fruit/apples/cider/kingston-black.html"/>
        </NODE>
      </NODE>
      <NODE label="Pears" target="kitchen-garden/fruit/pears.html">
        <NODE label="Comice" target="kitchen-garden/fruit/pears/comice.html"/>
        <NODE label="Conference" target="kitchen-garden/fruit/pears/conference.html"/>
        <NODE label="Williams" target="kitchen-garden/fruit/pears/williams.html"/>
      </NODE>
      <NODE label="Plums" target="kitchen-garden/fruit/plums.html"/>
      <NODE label="Figs" target="kitchen-garden/fruit/figs.html"/>
      <NODE label="Berries" target="kitchen-garden/fruit/berries.html">
        <NODE label="Blackberry" target="kitchen-garden/fruit/berries/blackberry.html"/>
        <NODE label="Blueberry" target="kitchen-garden/fruit/berries/blueberry.html"/>
        <NODE label="Gooseberry" target="kitchen-garden/fruit/berries/gooseberry.html"/>
        <NODE label="Raspberry" target="kitchen-garden/fruit/berries/raspberry.html"/>
        <NODE label="Strawberry" target="kitchen-garden/fruit/berries/strawberry.html"/>
      </NODE>
      <NODE label="Grapes" target="kitchen-garden/fruit/grapes.html"/>
    </NODE>
    <NODE label="Vegetables" target="kitchen-garden/vegetables.html" icon="apple.png">
      <NODE label="Artichoke" target="kitchen-garden/vegetables/artichoke.html"/>
      <NODE label="Asparagus" target="kitchen-garden/vegetables/asparagus.html"/>
      <NODE label="Beans" target="kitchen-garden/vegetables/beans.html"/>
      <NODE label="Beetroot" target="kitchen-garden/vegetables/beetroot.html"/>
      <NODE label="Broccoli" target="kitchen-garden/vegetables/broccoli.html"/>
      <NODE label="Cabbage" target="kitchen-garden/vegetables/cabbage.html"/>
      <NODE label="Carrot" target="kitchen-garden/vegetables/carrot.html"/>
      <NODE label="Celery" target="kitchen-garden/vegetables/celery.html"/>
      <NODE label="Chard" target="kitchen-garden/vegetables/chard.html"/>
      <NODE label="Courgette" target="kitchen-garden/vegetables/courgette.html"/>
      <NODE label="Cucumber" target="kitchen-garden/vegetables/cucumber.html"/>
      <NODE label="Garlic" target="kitchen-garden/vegetables/garlic.html"/>
      <NODE label="Kale" target="kitchen-garden/vegetables/kale.html"/>
      <NODE label="Leek" target="kitchen-garden/vegetables/leek.html"/>
      <NODE label="Lettuce" target="kitchen-garden/vegetables/lettuce.html"/>
      <NODE label="Onion" target="kitchen-garden/vegetables/onion.html"/>
      <NODE label="Parsnip" target="kitchen-garden/vegetables/parsnip.html"/>
      <NODE label="Peas" target="kitchen-garden/vegetables/peas.html"/>
      <NODE label="Pepper" target="kitchen-garden/vegetables/pepper.html"/>
      <NODE label="Potato" target="kitchen-garden/vegetables/potato.html"/>
      <NODE label="Pumpkin" target="kitchen-garden/vegetables/pumpkin.html"/>
      <NODE label="Radish" target="kitchen-garden/vegetables/radish.html"/>
      <NODE label="Spinach" target="kitchen-garden/vegetables/spinach.html"/>
      <NODE label="Tomato" target="kitchen-garden/vegetables/tomato.html"/>
    </NODE>
    <NODE label="Herbs" target="kitchen-garden/herbs.html" icon="apple.png">
      <NODE label="Basil" target="kitchen-garden/herbs/basil.html"/>
      <NODE label="Chives" target="kitchen-garden/herbs/chives.html"/>
      <NODE label="Coriander" target="kitchen-garden/herbs/coriander.html"/>
      <NODE label="Dill" target="kitchen-garden/herbs/dill.html"/>
      <NODE label="Mint" target="kitchen-garden/herbs/mint.html"/>
      <NODE label="Oregano" target="kitchen-garden/herbs/oregano.html"/>
      <NODE label="Parsley" target="kitchen-garden/herbs/parsley.html"/>
      <NODE label="Rosemary" target="kitchen-garden/herbs/rosemary.html"/>
      <NODE label="Sage" target="kitchen-garden/herbs/sage.html"/>
      <NODE label="Thyme" target="kitchen-garden/herbs/thyme.html"/>
    </NODE>
    <NODE label="Seed trays" target="kitchen-garden/seed-trays.html" icon="apple.png"/>
    <NODE label="Greenhouses" target="kitchen-garden/greenhouses.html" icon="apple.png">
      <NODE label="Glass" target="kitchen-garden/greenhouses/glass.html"/>
      <NODE label="Lean-to" target="kitchen-garden/greenhouses/lean-to.html"/>
      <NODE label="Polytunnels" target="kitchen-garden/greenhouses/polytunnels.html"/>
      <NODE label="Cold frames" target="kitchen-garden/greenhouses/cold-frames.html"/>
    </NODE>
  </NODE>
  <NODE label="Tools" target="tools.html" color="#0072b2" icon="spade.png">
    <NODE label="Digging" target="tools/digging.html" icon="spade.png">
      <NODE label="Forks" target="tools/digging/forks.html"/>
      <NODE label="Hoes" target="tools/digging/hoes.html"/>
      <NODE label="Rakes" target="tools/digging/rakes.html"/>
      <NODE label="Spades" target="tools/digging/spades.html"/>
      <NODE label="Trowels" target="tools/digging/trowels.html"/>
    </NODE>
    <NODE label="Cutting" target="tools/cutting.html" icon="spade.png">
      <NODE label="Loppers" target="tools/cutting/loppers.html"/>
      <NODE label="Saws" target="tools/cutting/saws.html"/>
      <NODE label="Secateurs" target="tools/cutting/secateurs.html"/>
      <NODE label="Shears" target="tools/cutting/shears.html"/>
      <NODE label="Knives" target="tools/cutting/knives.html"/>
    </NODE>
    <NODE label="Watering" target="tools/watering.html" icon="spade.png">
      <NODE label="Cans" target="tools/watering/cans.html"/>
      <NODE label="Hoses" target="tools/watering/hoses.html"/>
      <NODE label="Sprinklers" target="tools/watering/sprinklers.html"/>
      <NODE label="Timers" target="tools/watering/timers.html"/>
      <NODE label="Water butts" target="tools/watering/water-butts.html"/>
    </NODE>
    <NODE label="Mowers" target="tools/mowers.html" icon="spade.png">
      <NODE label="Cordless" target="tools/mowers/cordless.html"/>
      <NODE label="Hand" target="tools/mowers/hand.html"/>
      <NODE label="Petrol" target="tools/mowers/petrol.html"/>
      <NODE label="Robotic" target="tools/mowers/robotic.html"/>
    </NODE>
    <NODE label="Clothing" target="tools/clothing.html" icon="spade.png">
      <NODE label="Aprons" target="tools/clothing/aprons.html"/>
      <NODE label="Boots" target="tools/clothing/boots.html"/>
      <NODE label="Gloves" target="tools/clothing/gloves.html"/>
      <NODE label="Hats" target="tools/clothing/hats.html"/>
    </NODE>
    <NODE label="Wheelbarrows" target="tools/wheelbarrows.html" icon="spade.png"/>
    <NODE label="Spare parts" target="tools/spare-parts.html" icon="spade.png"/>
  </NODE>
  <NODE label="Outdoor living" target="outdoor-living.html" color="#e69f00" icon="sun.png">
    <NODE label="Furniture" target="outdoor-living/furniture.html" icon="sun.png">
      <NODE label="Benches" target="outdoor-living/furniture/benches.html"/>
      <NODE label="Chairs" target="outdoor-living/furniture/chairs.html"/>
      <NODE label="Hammocks" target="outdoor-living/furniture/hammocks.html"/>
      <NODE label="Parasols" target="outdoor-living/furniture/parasols.html"/>
      <NODE label="Tables" target="outdoor-living/furniture/tables.html"/>
    </NODE>
    <NODE label="Cooking outside" target="outdoor-living/cooking-outside.html" icon="sun.png">
      <NODE label="Barbecues" target="outdoor-living/cooking-outside/barbecues.html"/>
      <NODE label="Fire pits" target="outdoor-living/cooking-outside/fire-pits.html"/>
      <NODE label="Pizza ovens" target="outdoor-living/cooking-outside/pizza-ovens.html"/>
    </NODE>
    <NODE label="Pots" target="outdoor-living/pots.html" icon="sun.png">
      <NODE label="Terracotta" target="outdoor-living/pots/terracotta.html"/>
      <NODE label="Glazed" target="outdoor-living/pots/glazed.html"/>
      <NODE label="Wooden" target="outdoor-living/pots/wooden.html"/>
      <NODE label="Baskets" target="outdoor-living/pots/baskets.html"/>
      <NODE label="Troughs" target="outdoor-living/pots/troughs.html"/>
    </NODE>
    <NODE label="Ponds" target="outdoor-living/ponds.html" icon="sun.png">
      <NODE label="Liners" target="outdoor-living/ponds/liners.html"/>
      <NODE label="Pumps" target="outdoor-living/ponds/pumps.html"/>
      <NODE label="Filters" target="outdoor-living/ponds/filters.html"/>
      <NODE label="Water lilies" target="outdoor-living/ponds/water-lilies.html"/>
    </NODE>
    <NODE label="Lighting" target="outdoor-living/lighting.html" icon="sun.png">
      <NODE label="Lanterns" target="outdoor-living/lighting/lanterns.html"/>
      <NODE label="Solar" target="outdoor-living/lighting/solar.html"/>
      <NODE label="Spotlights" target="outdoor-living/lighting/spotlights.html"/>
    </NODE>
    <NODE label="Wildlife" target="outdoor-living/wildlife.html" icon="sun.png">
      <NODE label="Bird baths" target="outdoor-living/wildlife/bird-baths.html"/>
      <NODE label="Bird food" target="outdoor-living/wildlife/bird-food.html"/>
      <NODE label="Nest boxes" target="outdoor-living/wildlife/nest-boxes.html"/>
      <NODE label="Bee hotels" target="outdoor-living/wildlife/bee-hotels.html"/>
    </NODE>
    <NODE label="Sheds" target="outdoor-living/sheds.html" icon="sun.png"/>
    <NODE label="Fencing" target="outdoor-living/fencing.html" icon="sun.png"/>
  </NODE>
  <NODE label="Advice" target="advice.html" color="#8a5fb0" icon="book.png">
    <NODE label="Month by month" target="advice/month-by-month.html" icon="book.png">
      <NODE label="January" target="advice/month-by-month/january.html"/>
      <NODE label="February" target="advice/month-by-month/february.html"/>
      <NODE label="March" target="advice/month-by-month/march.html"/>
      <NODE label="April" target="advice/month-by-month/april.html"/>
      <NODE label="May" target="advice/month-by-month/may.html"/>
      <NODE label="June" target="advice/month-by-month/june.html"/>
      <NODE label="July" target="advice/month-by-month/july.html"/>
      <NODE label="August" target="advice/month-by-month/august.html"/>
      <NODE label="September" target="advice/month-by-month/september.html"/>
      <NODE label="October" target="advice/month-by-month/october.html"/>
      <NODE label="November" target="advice/month-by-month/november.html"/>
      <NODE label="December" target="advice/month-by-month/december.html"/>
    </NODE>
    <NODE label="Pests" target="advice/pests.html" icon="book.png">
      <NODE label="Aphids" target="advice/pests/aphids.html"/>
      <NODE label="Slugs" target="advice/pests/slugs.html"/>
      <NODE label="Vine weevil" target="advice/pests/vine-weevil.html"/>
      <NODE label="Box moth" target="advice/pests/box-moth.html"/>
      <NODE label="Mildew" target="advice/pests/mildew.html"/>
      <NODE label="Blight" target="advice/pests/blight.html"/>
    </NODE>
    <NODE label="Soil" target="advice/soil.html" icon="book.png">
      <NODE label="Clay" target="advice/soil/clay.html"/>
      <NODE label="Chalk" target="advice/soil/chalk.html"/>
      <NODE label="Sand" target="advice/soil/sand.html"/>
      <NODE label="Loam" target="advice/soil/loam.html"/>
      <NODE label="Making compost" target="advice/soil/making-compost.html"/>
    </NODE>
    <NODE label="Pruning" target="advice/pruning.html" icon="book.png">
      <NODE label="Fruit trees" target="advice/pruning/fruit-trees.html"/>
      <NODE label="Hedges" target="advice/pruning/hedges.html"/>
      <NODE label="Shrub roses" target="advice/pruning/shrub-roses.html"/>
      <NODE label="Old shrubs" target="advice/pruning/old-shrubs.html"/>
    </NODE>
    <NODE label="Lawns" target="advice/lawns.html" icon="book.png">
      <NODE label="Sowing" target="advice/lawns/sowing.html"/>
      <NODE label="Feeding" target="advice/lawns/feeding.html"/>
      <NODE label="Moss" target="advice/lawns/moss.html"/>
      <NODE label="Repairs" target="advice/lawns/repairs.html"/>
    </NODE>
    <NODE label="Design" target="advice/design.html" icon="book.png">
      <NODE label="Shade" target="advice/design/shade.html"/>
      <NODE label="Dry gardens" target="advice/design/dry-gardens.html"/>
      <NODE label="Balconies" target="advice/design/balconies.html"/>
      <NODE label="Borders" target="advice/design/borders.html"/>
      <NODE label="Courtyards" target="advice/design/courtyards.html"/>
    </NODE>
    <NODE label="Ask us" target="advice/ask-us.html" icon="book.png"/>
  </NODE>
  <NODE label="Visit" target="visit.html" color="#56b4e9" icon="pin.png">
    <NODE label="Opening hours" target="visit/opening-hours.html" icon="pin.png"/>
    <NODE label="Getting here" target="visit/getting-here.html" icon="pin.png">
      <NODE label="By bus" target="visit/getting-here/by-bus.html"/>
      <NODE label="By bicycle" target="visit/getting-here/by-bicycle.html"/>
      <NODE label="By car" target="visit/getting-here/by-car.html"/>
    </NODE>
    <NODE label="Café" target="visit/cafe.html" icon="pin.png">
      <NODE label="Breakfast" target="visit/cafe/breakfast.html"/>
      <NODE label="Lunch" target="visit/cafe/lunch.html"/>
      <NODE label="Cakes" target="visit/cafe/cakes.html"/>
      <NODE label="Allergens" target="visit/cafe/allergens.html"/>
    </NODE>
    <NODE label="Events" target="visit/events.html" icon="pin.png">
      <NODE label="Workshops" target="visit/events/workshops.html"/>
      <NODE label="Apple day" target="visit/events/apple-day.html"/>
      <NODE label="Seed swap" target="visit/events/seed-swap.html"/>
      <NODE label="Winter market" target="visit/events/winter-market.html"/>
    </NODE>
    <NODE label="Services" target="visit/services.html" icon="pin.png">
      <NODE label="Delivery" target="visit/services/delivery.html"/>
      <NODE label="Planting" target="visit/services/planting.html"/>
      <NODE label="Tool sharpening" target="visit/services/tool-sharpening.html"/>
      <NODE label="Gift cards" target="visit/services/gift-cards.html"/>
      <NODE label="Returns" target="visit/services/returns.html"/>
    </NODE>
    <NODE label="Accessibility" target="visit/accessibility.html" icon="pin.png"/>
    <NODE label="Jobs" target="visit/jobs.html" icon="pin.png"/>
    <NODE label="Contact" target="visit/contact.html" icon="pin.png"/>
  </NODE>
</NODE>
