package twiddle.vst3;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import twiddle.base.TwiddleException;
import twiddle.hosting.ValueTable;
import twiddle.param.Conversions;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.PluginTexts;

/** A controller's conversions between normalized values, real ones and text. */
record ControllerConversions(Vst3Plugin plugin) implements Conversions {
    @Override
    public double toPlain(int id, double normalized) {
        return ask(
                controller -> controller.real(IEditController.normalizedParamToPlain, id, ValueTable.unit(normalized)));
    }

    @Override
    public double toNormalized(int id, double plain) {
        return ask(controller -> controller.real(IEditController.plainParamToNormalized, id, plain));
    }

    @Override
    public String text(int id, double normalized) {
        return ask(controller -> PluginTexts.written(out ->
                controller.callWith(IEditController.getParamStringByValue, ValueTable.unit(normalized), id, out)));
    }

    @Override
    public OptionalDouble parse(int id, String text) {
        return ask(controller -> PluginTexts.parsed(
                text, (in, out) -> controller.call(IEditController.getParamValueByString, id, in, out)));
    }

    @Override
    public <T> T batch(Supplier<T> work) {
        return plugin.call(hosted -> work.get());
    }

    private <T> T ask(Function<ComPointer<IEditController>, T> question) {
        return plugin.call(hosted -> {
            ComPointer<IEditController> controller = hosted.instance.controller;
            if (controller == null) throw new TwiddleException(hosted.instance.name + " has no parameters.");
            return question.apply(controller);
        });
    }
}
