// Throws an exception in another Java thread. Thread.stop is gone from the JDK, but its tool interface still can.
#include <jvmti.h>

static jvmtiEnv *tools;

// Asked for on first use, so that a JVM in which nothing is ever stopped runs with no tool attached.
static jvmtiError open_tools(JNIEnv *env) {
    JavaVM *vm;
    if (tools) return JVMTI_ERROR_NONE;
    if ((*env)->GetJavaVM(env, &vm) != JNI_OK) return JVMTI_ERROR_INTERNAL;
    jvmtiEnv *opened;
    if ((*vm)->GetEnv(vm, (void **)&opened, JVMTI_VERSION_1_2) != JNI_OK) return JVMTI_ERROR_NOT_AVAILABLE;
    jvmtiCapabilities wanted = {.can_signal_thread = 1};
    jvmtiError error = (*opened)->AddCapabilities(opened, &wanted);
    if (error == JVMTI_ERROR_NONE) tools = opened;
    return error;
}

JNIEXPORT jint JNICALL Java_twiddle_base_Stopper_throwIn(JNIEnv *env, jclass type, jobject thread, jobject error) {
    (void)type;
    jvmtiError result = open_tools(env);
    return result != JVMTI_ERROR_NONE ? result : (*tools)->StopThread(tools, thread, error);
}
